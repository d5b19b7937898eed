import type { Field, RectilinearGrid } from '@fieldloom/core';
import { nodeCount } from '@fieldloom/core/internal';
import type { Molecule } from '../wavefunction.js';
import { vanDerWaalsRadius } from './element-looks.js';

/** Per Å. The steeper, the sharper the creases between atoms. */
const STEEPNESS = 8;

/** How far past its radius an atom is felt, in Å. */
const REACH = 1;

/** The nodes of a rising axis that lie within `reach` of `centre`. */
function nodesNear(axis: ArrayLike<number>, centre: number, reach: number): number[] {
  return Array.from(axis, (_, i) => i).filter((i) => Math.abs(axis[i] - centre) <= reach);
}

/** About the depth in Å below the van der Waals surface, whose creases are rounded off. It is 0 on that surface. */
export function envelopeDepth({ atomicNumbers, positions }: Molecule, grid: RectilinearGrid): Field {
  const [xs, ys, zs] = grid.axes;
  const sums = new Float64Array(nodeCount(grid)).fill(Math.exp(-STEEPNESS * REACH));
  atomicNumbers.forEach((number, atom) => {
    const radius = vanDerWaalsRadius(number);
    const [x, y, z] = positions.subarray(3 * atom, 3 * atom + 3);
    const [columns, rows, layers] = [x, y, z].map((centre, axis) =>
      nodesNear(grid.axes[axis], centre, radius + REACH),
    );
    for (const k of layers) {
      for (const j of rows) {
        const across = (ys[j] - y) ** 2 + (zs[k] - z) ** 2;
        for (const i of columns)
          sums[i + xs.length * (j + ys.length * k)] += Math.exp(
            STEEPNESS * (radius - Math.sqrt((xs[i] - x) ** 2 + across)),
          );
      }
    }
  });
  const values = sums.map((sum) => Math.log(sum) / STEEPNESS);
  return { grid, nodeArrays: [{ name: 'depth', unit: 'Å', components: 1, values }], cellArrays: [] };
}
