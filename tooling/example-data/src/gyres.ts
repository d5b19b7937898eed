import { uniformField, type Field, type Series } from '@fieldloom/core';

const [WIDTH, HEIGHT] = [33, 17];
const SPACING = 1 / (HEIGHT - 1);
const PERIOD = 10;

/** The double gyre: two eddies in a box of 2 by 1, and a border between them that sways. */
function velocity(x: number, y: number, time: number): number[] {
  const sway = 0.25 * Math.sin((2 * Math.PI * time) / PERIOD);
  const phase = Math.PI * (x + sway * x * (x - 2));
  const stretch = 1 + 2 * sway * (x - 1);
  return [
    -0.3 * Math.sin(phase) * Math.cos(Math.PI * y),
    0.3 * Math.cos(phase) * Math.sin(Math.PI * y) * stretch,
    0,
  ];
}

/** One period of the sway, in steps of 1. */
export function gyres(): Series<Field> {
  return {
    steps: Array.from({ length: PERIOD + 1 }, (_, time) => ({ time })),
    read(time) {
      const values = Array.from({ length: WIDTH * HEIGHT }, (_, node) =>
        velocity((node % WIDTH) * SPACING, Math.floor(node / WIDTH) * SPACING, time),
      );
      const options = { dims: [WIDTH, HEIGHT], spacing: [SPACING, SPACING], name: 'velocity', components: 3 };
      return { data: uniformField(Float32Array.from(values.flat()), options), warnings: [] };
    },
  };
}
