import { isosurface } from '@fieldloom/contour';
import {
  statistics,
  type DataArray,
  type Field,
  type NumericArray,
  type Range,
  type UnstructuredGrid,
} from '@fieldloom/core';
import { formatNumber } from '@fieldloom/core/internal';
import { moleculeGrid, type Wavefunction } from '@fieldloom/mopac';
import { envelopeDepth, missingElectrons, quantityField } from '@fieldloom/mopac/internal';
import {
  closeUp,
  samplerOf,
  survey,
  SURVEY_SPACING,
  withoutHollows,
  type FigureOptions,
} from './figure-grids.js';

/** Triangles that are drawn round the molecule. */
export type Surface = Field<UnstructuredGrid>;

/** The density that is usually taken as a molecule's outside, in e/bohr³. */
const OUTER_DENSITY = 0.002;

/** The share of an orbital's electron that its lobes hold. */
const ENCLOSED = 0.85;

/** The level, to two digits, past which an orbital has most of its probability. */
function enclosingLevel(values: NumericArray): number {
  const { min, max } = statistics(values);
  const bins = new Float64Array(4096);
  const width = Math.max(-min, max) / (bins.length - 1);
  for (const value of values) bins[Math.floor(Math.abs(value) / width)] += value * value;
  let outside = (1 - ENCLOSED) * bins.reduce((sum, share) => sum + share);
  const bin = bins.findIndex((share) => (outside -= share) < 0);
  return Number(((bin + 0.5) * width).toPrecision(2));
}

/** The same surface facing the other way. */
function insideOut({ grid, nodeArrays, cellArrays }: Surface): Surface {
  const cellSets = grid.cellSets.map((set) => ({ ...set, connectivity: set.connectivity.slice().reverse() }));
  const turned = (array: DataArray): DataArray =>
    array.role === 'normals' ? { ...array, values: Float32Array.from(array.values, (part) => -part) } : array;
  return { grid: { ...grid, cellSets }, nodeArrays: nodeArrays.map(turned), cellArrays };
}

/** An orbital's positive and negative lobes, by name. One that the level misses is left out. */
export function orbitalLobes(wavefunction: Wavefunction, options: FigureOptions): Map<string, Surface> {
  const sample = samplerOf(wavefunction, 'orbital', options);
  const coarse = survey(wavefunction, sample, options);
  const { level = enclosingLevel(coarse.nodeArrays[0].values), limits, onWarning } = options;
  const field = closeUp(coarse, sample, level, options);
  const { min, max } = statistics(field.nodeArrays[0].values);
  const lobes = new Map<string, Surface>();
  if (max > level) lobes.set('positive', isosurface(field, { level, limits }));
  if (min < -level) lobes.set('negative', insideOut(isosurface(field, { level: -level, limits })));
  const message = `The orbital has no lobes at ${level}: it reaches only ${formatNumber(Math.max(-min, max), 3)}.`;
  if (lobes.size === 0) onWarning?.({ code: 'empty', message });
  return lobes;
}

/** The outer surface on which the density has the level. */
export function densitySurface(wavefunction: Wavefunction, options: FigureOptions): Surface {
  const { level = OUTER_DENSITY, limits, onWarning } = options;
  const sample = samplerOf(wavefunction, 'density', options);
  const field = closeUp(survey(wavefunction, sample, options), sample, level, options);
  const [density] = withoutHollows(field, level).nodeArrays;
  const { max } = statistics(density.values);
  const message = `The density has no surface at ${level}: it reaches only ${formatNumber(max, 3)}.`;
  if (max < level) onWarning?.({ code: 'empty', message });
  // The density falls exponentially, so only its logarithm interpolates without ripples.
  const values = Float64Array.from(density.values, (value) => Math.log(value + Number.MIN_VALUE));
  const surface = isosurface(
    { ...field, nodeArrays: [{ ...density, values }] },
    { level: Math.log(level), limits },
  );
  const [levels, normals] = surface.nodeArrays;
  return {
    ...surface,
    nodeArrays: [{ ...levels, values: new Float64Array(levels.values.length).fill(level) }, normals],
  };
}

/** A surface with a potential on it, and the words for that surface. */
export function potentialMap(
  wavefunction: Wavefunction,
  quantity: 'point-esp' | 'esp',
  options: FigureOptions,
): { surface: Surface; place: string } {
  const { level = OUTER_DENSITY, limits, onWarning } = options;
  const mapped = (points: Surface): Surface =>
    quantityField(wavefunction, quantity, { ...options, points }) as Surface;
  const missing = quantity === 'point-esp' ? missingElectrons(wavefunction) : undefined;
  if (!missing)
    return { surface: mapped(densitySurface(wavefunction, options)), place: `the ${level} e/bohr³ surface` };
  const message = `The potential is shown on the van der Waals surface, not on one of the density, since ${missing}`;
  onWarning?.({ code: 'assumed', message });
  const depth = envelopeDepth(
    wavefunction,
    moleculeGrid(wavefunction, { spacing: SURVEY_SPACING / 2, limits }),
  );
  return { surface: mapped(isosurface(depth, { level: 0, limits })), place: 'the van der Waals surface' };
}

/** The ends of a potential's colour scale: even about 0, unless the potential has one sign, as an ion's has. */
export function potentialRange({ nodeArrays }: Field): Range {
  const { min, max } = statistics(nodeArrays[0].values);
  const middle = min * max > 0 ? (min + max) / 2 : 0;
  // A floor keeps the rounding noise round a lone atom from looking like a pattern.
  const reach = Math.max(middle - min || 0, max - middle || 0, 0.005);
  return [middle - reach, middle + reach];
}
