// Real spherical harmonics without their norms: a polynomial in z, whose leading coefficient is 1, times the
// real or imaginary part of (x + iy)^m. This form has the cheapest recurrence.

/** The highest degree l in an atom's expansion. */
export const TOP_DEGREE = 15;

/** How many harmonics there are up to a degree. */
export function harmonicCount(degree: number): number {
  return (degree + 1) ** 2;
}

/** Where a harmonic comes in a list by degree. A negative order stands for the imaginary part. */
export function harmonicIndex(degree: number, order: number): number {
  return degree * (degree + 1) + order;
}

/** The b of the polynomials' recurrence, Q(l + 1) = z Q(l) − b Q(l − 1). */
export function recurrenceFactor(degree: number, order: number): number {
  return (degree * degree - order * order) / (4 * degree * degree - 1);
}

/** Calls `visit` with each harmonic's degree, order, and integral of its square over the sphere. */
function forEachNorm(visit: (degree: number, order: number, norm: number) => void): void {
  let first = 2 * Math.PI;
  for (let order = 0; order <= TOP_DEGREE; order++) {
    let norm = order === 0 ? 2 * first : first;
    for (let degree = order; degree <= TOP_DEGREE; degree++) {
      visit(degree, order, norm);
      norm *= recurrenceFactor(degree + 1, order);
    }
    first *= (2 * order + 2) / (2 * order + 3);
  }
}

/** The integral of each harmonic's square over the unit sphere. */
export function harmonicNorms(): Float64Array {
  const norms = new Float64Array(harmonicCount(TOP_DEGREE));
  forEachNorm((degree, order, norm) => {
    norms[harmonicIndex(degree, order)] = norms[harmonicIndex(degree, -order)] = norm;
  });
  return norms;
}

/** Fills `values` with the harmonics up to `top` in the direction of a unit vector. */
export function fillHarmonics(x: number, y: number, z: number, top: number, values: Float64Array): void {
  let cosine = 1;
  let sine = 0;
  for (let order = 0; order <= top; order++) {
    let previous = 0;
    let legendre = 1;
    for (let degree = order; degree <= top; degree++) {
      values[harmonicIndex(degree, -order)] = legendre * sine;
      values[harmonicIndex(degree, order)] = legendre * cosine;
      const next = z * legendre - recurrenceFactor(degree, order) * previous;
      previous = legendre;
      legendre = next;
    }
    const turned = cosine * x - sine * y;
    sine = cosine * y + sine * x;
    cosine = turned;
  }
}
