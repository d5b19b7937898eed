import { uniformField, type Field } from '@fieldloom/core';

/** Hydrogen's 3d(z²) orbital and its density, in atomic units. */
export function orbital(): Field {
  const size = 65;
  const reach = 16;
  const spacing = (2 * reach) / (size - 1);
  const psi = new Float32Array(size ** 3).map((_, node) => {
    const [x, y, z] = [1, size, size * size].map(
      (step) => (Math.floor(node / step) % size) * spacing - reach,
    );
    const r = Math.hypot(x, y, z);
    return ((3 * z * z - r * r) * Math.exp(-r / 3)) / (81 * Math.sqrt(6 * Math.PI));
  });
  const field = uniformField(
    psi.map((value) => value * value),
    {
      name: 'density',
      dims: [size, size, size],
      origin: [-reach, -reach, -reach],
      spacing: [spacing, spacing, spacing],
    },
  );
  return { ...field, nodeArrays: [...field.nodeArrays, { name: 'psi', components: 1, values: psi }] };
}
