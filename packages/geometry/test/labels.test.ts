import { labelTexts, nodeArray, uniformField } from '@fieldloom/core';
import { joinLines, labelContours, labelIsolines, labelNodes } from '@fieldloom/geometry';
import { seededRandom, thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

/** Segments with points of their own, from paths of [x, y, z, value]. With a seed, in any order and direction. */
function loose(paths, seed) {
  let pairs = paths.flatMap((path) => path.slice(1).map((to, i) => [path[i], to]));
  if (seed !== undefined) {
    const random = seededRandom(seed);
    pairs = pairs
      .map((pair) => ({ pair: random() < 0.5 ? pair : pair.toReversed(), key: random() }))
      .sort((a, b) => a.key - b.key)
      .map(({ pair }) => pair);
  }
  const nodes = pairs.flat();
  return {
    grid: {
      kind: 'unstructured',
      points: Float64Array.from(nodes.flatMap((node) => node.slice(0, 3))),
      cellSets: [{ type: 'line', connectivity: Uint32Array.from(nodes.keys()) }],
    },
    nodeArrays: [
      { name: 'level', unit: 'm', components: 1, values: Float64Array.from(nodes, (node) => node[3]) },
    ],
    cellArrays: [],
  };
}

const circle = (radius, nodes = 100) =>
  Array.from({ length: nodes + 1 }, (_, i) => {
    const turn = (2 * Math.PI * i) / nodes;
    return [radius * Math.cos(turn), radius * Math.sin(turn), 0, radius];
  });
const row = (y, nodes, value = y) => Array.from({ length: nodes }, (_, x) => [x, y, 0, value]);
const pointsOf = ({ grid: { points } }) =>
  Array.from({ length: points.length / 3 }, (_, i) => [...points.subarray(3 * i, 3 * i + 3)]);
const valuesOf = (field, name) => [...nodeArray(field, name).values];
const lengthsOf = ({ grid }) => [...grid.cellSets[0].offsets].map((at, i, all) => at - all[i - 1]).slice(1);
const distance = (a, b) => Math.hypot(...a.map((at, axis) => at - b[axis]));

describe('joinLines', () => {
  test('rebuilds loops and open lines from segments in any order', () => {
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 3, max: 40 }), (seed, nodes) => {
        const joined = joinLines(loose([circle(1, nodes), row(5, 50)], seed));
        expect(lengthsOf(joined).sort((a, b) => a - b)).toEqual([nodes + 1, 50]);
        expect(pointsOf(joined)).toHaveLength(nodes + 50);
      }),
      { seed: 6, numRuns: 40 },
    );
  });

  test('keeps direction, stops at junctions and keeps levels apart', () => {
    const joined = joinLines(loose([row(0, 4)]));
    expect([...joined.grid.cellSets[0].connectivity].map((node) => pointsOf(joined)[node][0])).toEqual([
      0, 1, 2, 3,
    ]);
    expect(
      lengthsOf(
        joinLines(
          loose([
            row(0, 5),
            [
              [2, 0, 0, 0],
              [2, 1, 0, 0],
            ],
          ]),
        ),
      ),
    ).toEqual([3, 3, 2]);
    expect(lengthsOf(joinLines(loose([row(0, 3, 1), row(0, 3, 2)])))).toEqual([3, 3]);
  });

  test('passes over repeated segments and those of no length', () => {
    const path = row(0, 3);
    expect(lengthsOf(joinLines(loose([path, path, [path[1], path[1]]])))).toEqual([3]);
  });

  test('keeps the cell arrays that are constant along each line', () => {
    const cellArrays = Object.entries({ line: [7, 7, 9, 9], id: [0, 1, 2, 3] }).map(([name, values]) => ({
      name,
      components: 1,
      values: Int32Array.from(values),
    }));
    const warnings = [];
    const joined = joinLines(
      { ...loose([row(0, 3), row(1, 3)]), cellArrays },
      { onWarning: (w) => warnings.push(w) },
    );
    expect(joined.cellArrays).toEqual([{ name: 'line', components: 1, values: Int32Array.of(7, 9) }]);
    expect(warnings[0].message).toMatch(/"id"/);
  });
});

describe('labelNodes', () => {
  const field = uniformField(
    Array.from({ length: 20 }, (_, i) => (i === 6 ? NaN : i)),
    { dims: [5, 4] },
  );

  test('takes every floor(nodes / count)-th node that has a value', () => {
    const labels = labelNodes(field, { count: 6, decimals: 0 });
    expect(labelTexts(labels)).toEqual(['0', '3', '9', '12', '15']);
    expect(pointsOf(labels)[2]).toEqual([4, 1, 0]);
    expect(labelTexts(labelNodes(field))).toHaveLength(19);
    expect(labelIsolines(field, { lineIndependent: true, count: 6, decimals: 0 })).toEqual(labels);
  });

  test('labels the chosen array and component', () => {
    const vector = { name: 'v', components: 2, values: new Float32Array(40).map((_, i) => 3 + (i % 2)) };
    const both = { ...field, nodeArrays: [...field.nodeArrays, vector] };
    expect(labelTexts(labelNodes(both, { count: 1, array: 'v' }))).toEqual(['5.00']);
    expect(labelTexts(labelNodes(both, { count: 1, array: 'v', component: 1 }))).toEqual(['4.00']);
  });
});

describe('labelContours', () => {
  test('labels lie along the tangent, upright', () => {
    const labels = labelContours(loose([circle(2)], 1));
    expect(labelTexts(labels)).toEqual(['2.00', '2.00', '2.00', '2.00']);
    expect(labels.nodeArrays[0]).toMatchObject({ name: 'level', unit: 'm' });
    pointsOf(labels).forEach(([x, y], i) =>
      expect(valuesOf(labels, 'angle')[i]).toBeCloseTo((Math.atan(-x / y) * 180) / Math.PI, 4),
    );
  });

  test('the frequencies step through nodes and contours, and each contour gets a label', () => {
    const rows = loose([row(0, 21), row(1, 2), row(2, 21)]);
    expect(valuesOf(labelContours(rows, { nodeFrequency: 1000 }))).toEqual([0, 1, 2]);
    expect(valuesOf(labelIsolines(rows, { contourFrequency: 2 }))).toEqual([0, 2]);
    expect(pointsOf(labelContours(loose([row(0, 21)]), { nodeFrequency: 6 })).map(([x]) => x)).toEqual([
      10, 16, 4,
    ]);
    for (const nodes of [3, 4, 9, 10]) {
      const every = pointsOf(labelContours(loose([circle(1, nodes)]), { nodeFrequency: 1 }));
      expect([every.length, new Set(every.map(String)).size]).toEqual([nodes, nodes]);
    }
  });

  test('labels move little as a contour grows, however its segments are listed', () => {
    const at = (step) => pointsOf(labelContours(loose([circle(1 + step / 100, 100 + step)], step)));
    for (let step = 0; step < 60; step++) {
      const next = at(step + 1);
      for (const point of at(step))
        expect(Math.min(...next.map((other) => distance(point, other)))).toBeLessThan(0.2);
    }
  });

  test('the transform is carried, and angles and directions are in the world', () => {
    const transform = [1, 0, 0, 5, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
    const labels = labelContours({ ...loose([row(0, 3)]), transform });
    expect([labels.transform, pointsOf(labels), valuesOf(labels, 'angle')]).toEqual([
      transform,
      [[1, 0, 0]],
      [45],
    ]);
    expect(valuesOf(labels, 'direction')).toEqual([Math.SQRT1_2, Math.SQRT1_2, 0].map(Math.fround));
    expect(
      valuesOf(
        labelContours(
          loose([
            [
              [0, 3, 0, 1],
              [0, 3, 1, 1],
            ],
          ]),
        ),
        'angle',
      ),
    ).toEqual([90]);
  });

  test('declutter keeps labels apart, and moves first labels rather than drop them', () => {
    const rows = loose([0, 1, 2, 3].map((level) => row(level / 10, 101, level)));
    const labels = labelContours(rows, { nodeFrequency: 2, declutter: true, textHeight: 2 });
    const xs = pointsOf(labels)
      .map(([x]) => x)
      .sort((a, b) => a - b);
    expect(new Set(valuesOf(labels)).size).toBe(4);
    // Four characters of height 2 are about 5 wide.
    expect(Math.min(...xs.slice(1).map((x, i) => x - xs[i]))).toBeGreaterThan(5);
    expect(
      pointsOf(labelContours(rows, { nodeFrequency: 2, declutter: true, textHeight: 8 })).length,
    ).toBeLessThan(xs.length);
  });

  test('says what to do with a field that has no lines, and refuses bad options', () => {
    const plane = uniformField([0, 1, 2, 3], { dims: [2, 2] });
    for (const run of [labelContours, labelIsolines, joinLines])
      expect(thrown(() => run(plane)).message).toMatch(/isolines first/);
    for (const options of [
      { nodeFrequency: 0 },
      { contourFrequency: 1.5 },
      { textHeight: 0 },
      { decimals: -1 },
    ])
      expect(thrown(() => labelContours(loose([row(0, 2)]), options)).code).toBe('bad-option');
    expect(labelTexts(labelContours(loose([])))).toEqual([]);
  });
});
