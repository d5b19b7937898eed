import type { Field } from '@fieldloom/core';
import { writePatran } from '@fieldloom/export';

const SEGMENTS = 12;

/** Half a ring of hexahedra, warm at the crown and held at both feet. */
function archMesh(): Field {
  const nodes = Array.from({ length: 4 * (SEGMENTS + 1) }, (_, i) => {
    const angle = (Math.PI * (i >> 2)) / SEGMENTS;
    const radius = i & 1 ? 2 : 1.5;
    return {
      x: radius * Math.cos(angle),
      y: (i >> 1) & 1,
      z: radius * Math.sin(angle),
      foot: (i >> 2) % SEGMENTS === 0,
    };
  });
  return {
    grid: {
      kind: 'structured',
      dims: [2, 2, SEGMENTS + 1],
      points: Float32Array.from(nodes.flatMap(({ x, y, z }) => [x, y, z])),
    },
    nodeArrays: [
      { name: 'temperature', components: 1, values: Float32Array.from(nodes, ({ z }) => 20 + 30 * z) },
      {
        name: 'displacement',
        components: 3,
        values: Float32Array.from(nodes.flatMap(({ foot }) => (foot ? [0, 0, 0] : [NaN, NaN, NaN]))),
      },
      { name: 'FEET', components: 1, values: Uint8Array.from(nodes, ({ foot }) => Number(foot)) },
    ],
    cellArrays: [
      {
        name: 'property',
        components: 1,
        values: Int32Array.from({ length: SEGMENTS }, (_, i) => 1 + (i >> 2)),
      },
    ],
  };
}

/** The packet of a patch over one half of the outer face. `x` is that of its foot. */
function patchPacket(id: number, x: number): string {
  const tangent = 8 * (Math.SQRT2 - 1); // Makes a cubic pass through the middle of a quarter circle of radius 2.
  const alongArc = (values: number[]): number[] => values.flatMap((value) => [value, value, 0, 0]);
  const across = [0, 1, 1, 1, 0, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0];
  const reals = [...alongArc([x, 0, 0, -Math.sign(x) * tangent]), ...across, ...alongArc([0, 2, tangent, 0])];
  const integers = (values: number[]): string => values.map((value) => String(value).padStart(8)).join('');
  const cards = reals.map((value, i) => value.toFixed(9).padStart(16) + (i % 5 === 4 ? '\n' : '')).join('');
  return `33${integers([id, 0, 10, 0, 0, 0, 0, 0])}\n${cards}${integers([0, 0, 0, 0])}\n`;
}

/** A Patran neutral file with both a mesh and patches. */
export function arch(): string {
  const mesh = new TextDecoder().decode(writePatran(archMesh(), { title: 'Arch' }));
  return mesh.replace(/^99 /m, `${patchPacket(1, 2)}${patchPacket(2, -2)}$&`);
}
