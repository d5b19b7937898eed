import { describe, expect, it } from 'vitest';
import { vectorArray } from '../src/vectors.js';

/** A field of two nodes along each long axis, whose arrays hold one tuple throughout. */
function fieldOf(dims, tuples, place = 'nodeArrays') {
  const count = place === 'nodeArrays' ? dims.reduce((a, b) => a * b) : 1;
  const arrays = Object.entries(tuples).map(([name, tuple]) => ({
    name,
    components: tuple.length,
    values: Float32Array.from(Array(count).fill(tuple).flat()),
  }));
  const grid = { kind: 'uniform', dims, origin: dims.map(() => 0), spacing: dims.map(() => 1) };
  return { grid, nodeArrays: [], cellArrays: [], [place]: arrays };
}

const scalars = { u: [1], v: [2], w: [3], p: [4] };

describe('vectorArray', () => {
  it.each([
    ['the first vector', [2, 2, 2], { p: [9], a: [4, 5, 6], b: [7, 8, 9] }, undefined, [4, 5, 6]],
    ['a named vector', [2, 2, 2], { a: [4, 5, 6], b: [7, 8, 9] }, 'b', [7, 8, 9]],
    ['three scalars in 3D', [2, 2, 2], scalars, undefined, [1, 2, 3]],
    ['two scalars in 2D', [2, 2], scalars, undefined, [1, 2, 0]],
    ['scalars by name or number', [2, 2, 2], scalars, 'p, u,1', [4, 1, 2]],
    ['a list of scalars', [2, 2], scalars, ['w', 0], [3, 1, 0]],
    ['two components in an upright plane', [2, 1, 2], { a: [4, 5] }, undefined, [4, 0, 5]],
    ['a name with a comma', [2, 2], { 'a,b': [4, 5] }, 'a,b', [4, 5, 0]],
  ])('takes %s', (_, dims, tuples, selector, expected) => {
    expect([...vectorArray(fieldOf(dims, tuples), selector).values.slice(-3)]).toEqual(expected);
  });

  it('says what is wrong', () => {
    expect(() => vectorArray(fieldOf([2, 2, 2], { u: [1], v: [2] }))).toThrow(/no vector.*u \(1 component\)/);
    expect(() => vectorArray(fieldOf([2, 2], { a: [1, 2] }, 'cellArrays'))).toThrow(/lies on cells/);
    expect(() => vectorArray(fieldOf([2, 2], scalars), 'u')).toThrow(/2 or 3 components/);
    expect(() => vectorArray(fieldOf([2, 2], scalars), 'u,q')).toThrow(/no node array "q"/);
  });
});
