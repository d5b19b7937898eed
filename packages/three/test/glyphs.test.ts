import { toGlyphs } from '@fieldloom/three';
import { BoxGeometry, Color, ConeGeometry } from 'three';
import { expect, test } from 'vitest';
import { array, hits, mesh } from './objects.js';

const points = [0, 0, 0, 10, 0, 0, 20, 0, 0, 30, 0, 0];

test('a vector turns and sizes each glyph, and one that is 0 or missing has none', () => {
  const field = mesh(points, undefined, [], {
    nodeArrays: [array('v', [0, 0, 0, 0, 0, 4, NaN, 0, 0, 0, 0, -2], 3)],
  });
  const group = toGlyphs(field, new ConeGeometry(1, 1, 4), { scaleBy: 'v', scale: 0.5, colormap: 'gray' });
  const [glyphs] = group.children;
  expect(glyphs.count).toBe(2);
  // The first cone points up, 2 high and 2 in radius. The second shows its base.
  expect(hits(group, [10.001, 0.001, 9])[0].point.z).toBeCloseTo(1, 2);
  expect(hits(group, [30.1, 0.2, 9])[0].point.z).toBeCloseTo(0.5, 6);
  const shades = [0, 1].map((i) => new Color().fromBufferAttribute(glyphs.instanceColor, i).getHexString());
  expect(shades).toEqual(['ffffff', '808080']);
  expect(group.key.bars[0].range).toEqual([0, 4]);
});

test('a scalar sizes glyphs, which follow a transform however far', () => {
  const transform = [1, 0, 0, 1e9 + 0.5, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
  const field = mesh(points, undefined, [], { nodeArrays: [array('r', [1, 2, -3, 4])], transform });
  const topAt = (options) =>
    hits(toGlyphs(field, new BoxGeometry(), options), [1e9 + 20.6, 0.2, 9])[0].point.z;
  expect([topAt({}), topAt({ scaleBy: 'r' })]).toEqual([0.5, 1.5]);
  expect(() => topAt({ scale: -1 })).toThrow(/scale/);
  expect(() => topAt({ scaleBy: 'none' })).toThrow(/"none"/);
});
