const symbols =
  `H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As Se Br Kr
  Rb Sr Y Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb Dy Ho Er Tm Yb Lu Hf Ta W
  Re Os Ir Pt Au Hg Tl Pb Bi Po At Rn Fr Ra Ac Th Pa U Np Pu Am Cm Bk Mi XX +3 -3 Cb ++ + -- - Tv`.split(
    /\s+/,
  );

/** The highest code that MOPAC gives an atom. */
export const LAST_ELEMENT = symbols.length;

const nobleGases = [2, 10, 18, 36, 54, 86, 118];

/** The codes that MOPAC uses for bare charges and the capped bond, with their charges. */
const specialCharges = new Map([
  [85, -0.5],
  [87, 0.5],
  [99, 0],
  [100, 3],
  [101, -3],
  [102, 1],
  [103, 2],
  [104, 1],
  [105, -2],
  [106, -1],
  [107, 0],
]);

/** Lanthanides and actinides count as group 3. */
function placeOf(z: number): { period: number; group: number } {
  const row = nobleGases.findIndex((last) => z <= last);
  const fromStart = z - (nobleGases[row - 1] ?? 0);
  const group = fromStart <= 2 && z !== 2 ? fromStart : Math.max(18 - (nobleGases[row] - z), 3);
  return { period: row + 1, group };
}

/** The symbol of an element. From 98 on it is MOPAC's own, such as `+` for a sparkle. */
export function symbolOf(z: number): string {
  return symbols[z - 1] ?? '?';
}

/** The charge of an atom's nucleus with the electrons that MOPAC leaves out of its orbitals. */
export function coreChargeOf(z: number): number {
  const { group } = placeOf(z);
  if (group === 18) return z === 2 ? 2 : 6;
  return specialCharges.get(z) ?? (group < 12 ? group : group - 10);
}

/** The principal quantum numbers of an element's s, p and d shells in MOPAC's basis. */
export function principalNumbers(z: number): readonly [s: number, p: number, d: number] {
  if (z <= 2) return [1, 2, 3];
  // The capped bond, whose one orbital MOPAC takes as 3s.
  if (z === 102) return [3, 3, 3];
  const { period, group } = placeOf(z);
  if (group === 18) return [period + 1, period, period + 1];
  return [period, period, Math.max(group < 12 ? period - 1 : period, 3)];
}
