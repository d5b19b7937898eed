import { uniformField, type Field } from '@fieldloom/core';

/** Each hill's x, y, radius and height, in metres. */
const hills = [
  [1300, 2100, 750, 620],
  [3200, 1250, 900, 480],
  [3700, 2750, 480, 330],
  [2100, 700, 420, -160],
];

/** Made-up hills, 4.8 by 3.6 km, sampled every 30 m. */
export function terrain(): Field {
  const [width, height, spacing] = [161, 121, 30];
  const heights = new Float32Array(width * height).map((_, node) => {
    const x = (node % width) * spacing;
    const y = Math.floor(node / width) * spacing;
    const ripples = 22 * Math.sin(x / 190 + 1.5 * Math.sin(y / 330)) * Math.cos(y / 240);
    return hills.reduce(
      (sum, [cx, cy, radius, top]) => sum + top * Math.exp(-((x - cx) ** 2 + (y - cy) ** 2) / radius ** 2),
      250 + 0.02 * x + ripples,
    );
  });
  return uniformField(heights, {
    name: 'height',
    unit: 'm',
    dims: [width, height],
    spacing: [spacing, spacing],
  });
}
