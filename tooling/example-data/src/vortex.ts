import { uniformField, type Field } from '@fieldloom/core';

const SIZE = 25;

/** Air that spirals in along the ground and rises in a leaning, widening funnel. Metres and seconds. */
function velocity(x: number, y: number, z: number): number[] {
  const [dx, dy] = [x - 0.16 * Math.sin(2.4 * z), y - 0.05 * z * z];
  const squared = dx * dx + dy * dy + 1e-12;
  const spin = (0.55 * (1 - Math.exp(-squared / (0.035 + 0.05 * z * z)))) / squared;
  const spread = 0.3 * z - 0.36 * Math.exp(-z) - 0.08;
  const rise = (0.03 + 0.75 * Math.exp(-squared / 0.5)) * Math.tanh(2 * z);
  return [
    spread * dx - spin * dy + rise * 0.384 * Math.cos(2.4 * z),
    spread * dy + spin * dx + rise * 0.1 * z,
    rise,
  ];
}

/** A whirlwind in a cube of 2 m. */
export function vortex(): Field {
  const spacing = 2 / (SIZE - 1);
  const values = Array.from({ length: SIZE ** 3 }, (_, node) => {
    const [i, j, k] = [node % SIZE, Math.floor(node / SIZE) % SIZE, Math.floor(node / SIZE ** 2)];
    return velocity(i * spacing - 1, j * spacing - 1, k * spacing);
  });
  return uniformField(Float32Array.from(values.flat()), {
    name: 'velocity',
    unit: 'm/s',
    components: 3,
    dims: [SIZE, SIZE, SIZE],
    origin: [-1, -1, 0],
    spacing: [spacing, spacing, spacing],
  });
}

/** A ring of points round the foot of the whirlwind, as CSV. */
export function vortexSeeds(): string {
  const count = 12;
  const rows = Array.from({ length: count }, (_, i) => {
    const angle = (2 * Math.PI * i) / count;
    return [0.95 * Math.cos(angle), 0.95 * Math.sin(angle), 0.03].map((value) => value.toFixed(3)).join(',');
  });
  return `x,y,z\n${rows.join('\n')}\n`;
}
