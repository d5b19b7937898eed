import type { RunOptions } from '@fieldloom/core';
import { multiply } from '@fieldloom/matrix';
import { densityAt } from '../fields/density.js';
import { BOHR, type Wavefunction } from '../wavefunction.js';
import { harmonicCount, TOP_DEGREE } from './harmonics.js';
import { type Centre, type Share } from './partition.js';
import { SHELLS, shellRadius } from './radial.js';
import { sphereRule, type SphereRule } from './sphere-rule.js';

/** Neighbouring shells that are sampled in the same directions. */
export interface Band extends SphereRule {
  readonly firstShell: number;
  readonly radii: Float64Array;
}

/** Points in Å, of which the numbers before `end` are filled. */
interface PointList {
  readonly coordinates: Float64Array;
  end: number;
}

/** Up to each radius in bohr: the circles of latitude, and the highest degree. Near a nucleus few will do. */
const BANDS: readonly (readonly [radius: number, circles: number, degree: number])[] = [
  [0.3, 5, 4],
  [0.9, 9, 7],
  [6, 17, TOP_DEGREE],
  [Infinity, 12, 9],
];

/** Points of which an atom has a smaller share are left out. */
const LEAST_SHARE = 1e-6;

/** The points round an atom at which the density is sampled. */
export function samplingBands(): Band[] {
  let shell = 1;
  return BANDS.map(([radius, circles, degree]) => {
    const firstShell = shell;
    while (shell < SHELLS && shellRadius(shell) < radius) shell++;
    const radii = Float64Array.from({ length: shell - firstShell }, (_, i) => shellRadius(firstShell + i));
    return { ...sphereRule(circles, degree), firstShell, radii };
  });
}

/** The atom's share of each point of a band: a row for each direction, and a column for each radius. */
function sharesOf(
  { directions, radii }: Band,
  centre: Centre,
  share: Share,
  points: PointList,
): Float64Array {
  const shares = new Float64Array((directions.length / 3) * radii.length);
  const { coordinates } = points;
  for (let at = 0, sample = 0; at < directions.length; at += 3) {
    for (let shell = 0; shell < radii.length; shell++, sample++) {
      const x = radii[shell] * directions[at];
      const y = radii[shell] * directions[at + 1];
      const z = radii[shell] * directions[at + 2];
      const part = share(x, y, z);
      if (part < LEAST_SHARE) continue;
      shares[sample] = part;
      coordinates[points.end++] = (centre.x + x) * BOHR;
      coordinates[points.end++] = (centre.y + y) * BOHR;
      coordinates[points.end++] = (centre.z + z) * BOHR;
    }
  }
  return shares;
}

/** An atom's share of the density in harmonics: a row of SHELLS coefficients for each harmonic. */
export function projectShare(
  wavefunction: Wavefunction,
  centre: Centre,
  share: Share,
  allBands: readonly Band[],
  options: RunOptions,
): Float64Array {
  const bands = allBands
    .map((band) => ({ ...band, radii: band.radii.filter((radius) => radius < centre.reach) }))
    .filter(({ radii }) => radii.length > 0);
  const room = bands.reduce((sum, { directions, radii }) => sum + directions.length * radii.length, 0);
  const points = { coordinates: new Float64Array(room), end: 0 };
  const shares = bands.map((band) => sharesOf(band, centre, share, points));
  const density = densityAt(wavefunction, points.coordinates.subarray(0, points.end), options);

  const coefficients = new Float64Array(harmonicCount(TOP_DEGREE) * SHELLS);
  let point = 0;
  bands.forEach(({ projector, firstShell, radii: { length: columns } }, band) => {
    const samples = shares[band];
    for (let i = 0; i < samples.length; i++) if (samples[i] > 0) samples[i] *= density[point++];
    const { rows, re } = multiply(projector, { rows: projector.columns, columns, re: samples });
    for (let row = 0; row < rows; row++)
      for (let column = 0; column < columns; column++)
        coefficients[row * SHELLS + firstShell + column] = re[row * columns + column];
  });
  return coefficients;
}
