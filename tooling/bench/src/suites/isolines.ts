import { isolines } from '@fieldloom/contour';
import { imageToField } from '@fieldloom/core';
import { trial, type Benchmark, type Trial } from '../benchmark.js';
import { loadImage, save } from '../data-files.js';

const SIZE = 2048;
const levels = Array.from({ length: 10 }, (_, i) => -0.9 + 0.2 * i);

/** Crossing waves. The border lies below every level, so all lines close, as d3-contour's rings always do. */
function prepare(): void {
  const data = new Float64Array(SIZE * SIZE).map((_, node) => {
    const x = node % SIZE;
    const y = Math.floor(node / SIZE);
    return Math.min(x, y) === 0 || Math.max(x, y) === SIZE - 1
      ? -2
      : Math.sin(x / 60) * Math.cos(y / 46) + 0.3 * Math.sin((x + 2 * y) / 34);
  });
  save('waves.npy', { width: SIZE, height: SIZE, bands: 1, type: 'float64', data });
}

/** The count of distinct points and the sums of their x and y, none of which depends on how saddles are joined. */
function figures(points: Iterable<readonly number[]>): number[] {
  const sums = [0, 0, 0];
  for (const [x, y] of points) [1, x, y].forEach((value, i) => (sums[i] += value));
  return sums;
}

function ours(): Trial {
  const field = imageToField(loadImage('waves.npy'));
  return trial({
    run: () => isolines(field, { levels }).grid.points,
    figures: (points) =>
      figures(Array.from({ length: points.length / 3 }, (_, i) => [points[3 * i], points[3 * i + 1]])),
  });
}

async function d3Contour(): Promise<Trial> {
  const { contours } = await import('d3-contour');
  const { data } = loadImage('waves.npy');
  return trial({
    run: () => contours().size([SIZE, SIZE]).thresholds(levels)(data as unknown as number[]),
    // d3-contour puts a sample in the middle of its pixel.
    figures: (shapes) =>
      figures(
        shapes.flatMap(({ coordinates }) =>
          coordinates.flat().flatMap((ring) => ring.slice(1).map(([x, y]) => [x - 0.5, y - 0.5])),
        ),
      ),
  });
}

/** Joined contour lines. */
export const isolineBenchmarks: Benchmark[] = [
  {
    name: 'isolines',
    title: '2048² float64, 10 levels',
    prepare,
    tolerance: 1e-9,
    contenders: [
      { name: 'Fieldloom', setUp: ours },
      { name: 'd3-contour', target: 10, setUp: d3Contour },
      {
        name: 'contourpy',
        target: 1,
        needs: ['contourpy'],
        python: ['contour.lines', ...levels.map(String)],
      },
    ],
  },
];
