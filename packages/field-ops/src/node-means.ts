import type { CellSet, DataArray, NumericArray } from '@fieldloom/core';
import { cellSetSize, cellShapes, componentOf, threeDims } from '@fieldloom/core/internal';

/** Sums of values, and how many were not NaN. */
interface Totals {
  readonly sums: Float64Array;
  readonly counts: Uint32Array;
}

function createTotals(length: number): Totals {
  return { sums: new Float64Array(length), counts: new Uint32Array(length) };
}

function clear({ sums, counts }: Totals): void {
  sums.fill(0);
  counts.fill(0);
}

function addRow(
  values: NumericArray,
  from: number,
  length: number,
  { sums, counts }: Totals,
  to: number,
): void {
  for (let i = 0; i < length; i++) {
    const value = values[from + i];
    if (Number.isNaN(value)) continue;
    sums[to + i] += value;
    counts[to + i]++;
  }
}

/** Each node of a row lies between one column of cells and the next. */
function storeRow(
  { sums, counts }: Totals,
  components: number,
  means: NumericArray,
  to: number,
  length: number,
): void {
  for (let i = 0; i < length; i++)
    means[to + i] = (sums[i] + sums[i + components]) / (counts[i] + counts[i + components]);
}

/** Fills `means` for a grid with dimensions, a row of nodes at a time, from the up to four rows of cells round it. */
export function latticeMeans(
  dims: readonly number[],
  { values, components }: DataArray,
  means: NumericArray,
): void {
  const [nx, ny, nz] = threeDims(dims);
  const [cx, cy, cz] = [nx, ny, nz].map((size) => Math.max(size - 1, 1));
  // An empty column at each end spares the edge nodes a case of their own.
  const columns = createTotals((cx + 2) * components);
  for (let z = 0; z < nz; z++) {
    for (let y = 0; y < ny; y++) {
      clear(columns);
      for (let k = Math.max(z - 1, 0); k <= Math.min(z, cz - 1); k++) {
        for (let j = Math.max(y - 1, 0); j <= Math.min(y, cy - 1); j++)
          addRow(values, (k * cy + j) * cx * components, cx * components, columns, components);
      }
      storeRow(columns, components, means, (z * ny + y) * nx * components, nx * components);
    }
  }
}

function addCells(cellSets: readonly CellSet[], values: NumericArray, { sums, counts }: Totals): void {
  // A collapsed cell or a closed line lists a node twice, but counts once there.
  const lastCell = new Int32Array(sums.length).fill(-1);
  let cell = 0;
  for (const set of cellSets) {
    const { connectivity, offsets } = set;
    const size = cellShapes[set.type].nodes;
    for (let i = 0, count = cellSetSize(set); i < count; i++, cell++) {
      const value = values[cell];
      if (Number.isNaN(value)) continue;
      const end = offsets ? offsets[i + 1] : (i + 1) * size;
      for (let at = offsets ? offsets[i] : i * size; at < end; at++) {
        const node = connectivity[at];
        if (lastCell[node] === cell) continue;
        lastCell[node] = cell;
        sums[node] += value;
        counts[node]++;
      }
    }
  }
}

/** Fills `means` for an unstructured grid, a component at a time. */
export function meshMeans(
  cellSets: readonly CellSet[],
  { values, components }: DataArray,
  means: NumericArray,
): void {
  const totals = createTotals(means.length / components);
  const { sums, counts } = totals;
  for (let c = 0; c < components; c++) {
    clear(totals);
    addCells(cellSets, componentOf(values, components, c), totals);
    for (let node = 0; node < sums.length; node++) means[node * components + c] = sums[node] / counts[node];
  }
}
