import { uniformField } from '@fieldloom/core';
import { fieldMath, sampleFunction, sampleSeries } from '@fieldloom/field-ops';
import { maxDifference, thrown } from '@fieldloom/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import expected from './fixtures/expected.json';
import { array, line, patch, valuesOf, warningsOf } from './helpers.js';

const evaluate = (expression, field = line({ a: [3] }), options = {}) =>
  valuesOf(fieldMath(field, { expression, ...options }));

describe('the language', () => {
  test.each(Object.entries(expected.formulas))('%s is what NumPy gives', (expression, numbers) => {
    const values = evaluate(expression, line({ a: expected.a, b: expected.b }));
    expect(maxDifference(values, numbers.split(' ').map(Number))).toBeLessThan(1e-13);
  });

  test.each([
    ['1 + 2*a', 7],
    ['10 - a - 2', 5],
    ['12/a/2', 2],
    ['2^a^2', 512],
    ['-a^2', -9],
    ['(-a)^2', 9],
    ['2^-1', 0.5],
    ['2**a*2', 16],
    ['2*-a', -6],
    ['--a', 3],
    ['+a', 3],
    ['1.5D2 + .5 + 1.e1', 160.5],
    ['1 + 1 < a', 1],
    ['1 || 0 && 0', 1],
    ['0 ? 1 : 0 ? 2 : a', 3],
    ['a > 2?.5:1', 0.5],
    ['SQRT(a*a)', 3],
    ['cos(pi) + ln(e)', 0],
    ['-inf', -Infinity],
  ])('%s is %d', (expression, value) => expect(evaluate(expression)).toEqual([value]));

  test.each([
    ['a > 0', NaN],
    ['a != 0', NaN],
    ['!a', NaN],
    ['a ? 1 : 2', NaN],
    ['max(a, 1)', NaN],
    ['a^0', NaN],
    ['a > 0 && 1', NaN],
    ['isnan(a) || a < 0', 1],
    ['!isnan(a) && a < 0', 0],
    ['if(isnan(a), 7, a)', 7],
  ])('where a is missing, %s is %d', (expression, value) =>
    expect(evaluate(expression, line({ a: [NaN] }))).toEqual([value]),
  );

  test('random formulas, with only the brackets that precedence needs, give the value of their tree', () => {
    const operators = {
      '+': [1, (p, q) => p + q],
      '-': [1, (p, q) => p - q],
      '*': [2, (p, q) => p * q],
      '/': [2, (p, q) => p / q],
    };
    const wrap = (node, level) => (node.level < level ? `(${node.text})` : node.text);
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 5 },
        fc.constantFrom({ text: 'a', value: 3, level: 5 }, { text: '0.7', value: 0.7, level: 5 }),
        tie('tree').map((p) => ({ text: `-${wrap(p, 3)}`, value: -p.value, level: 3 })),
        tie('tree').map((p) => ({ text: `${wrap(p, 5)}^2`, value: p.value * p.value, level: 4 })),
        fc
          .tuple(tie('tree'), fc.constantFrom(...Object.keys(operators)), tie('tree'))
          .map(([p, symbol, q]) => {
            const [level, apply] = operators[symbol];
            return {
              text: wrap(p, level) + symbol + wrap(q, level + 1),
              value: apply(p.value, q.value),
              level,
            };
          }),
      ),
    }));
    fc.assert(fc.property(tree, ({ text, value }) => Object.is(evaluate(text)[0], value)));
  });

  test('any text gives a result or a FieldloomError', () => {
    const word = fc.constantFrom(
      ...`a 1 ( ) , ; ? : - ^ . x [ ] ' min if position < && $ 😀 constructor`.split(' '),
    );
    fc.assert(
      fc.property(fc.array(word, { maxLength: 8 }), (words) => {
        try {
          return evaluate(words.join('')).length > 0;
        } catch (error) {
          return error.name === 'FieldloomError';
        }
      }),
      { numRuns: 1000 },
    );
  });

  test.each([
    ['a + * 2', 'column 5: a number, a name or "(" is needed here, but there is "*"'],
    ['2a', 'column 2: an operator'],
    ['(a', 'column 3: an operator or ")" is needed here, but the expression ends'],
    ['', 'column 1'],
    ['b = a', 'column 3: write =='],
    ["1 + 'a", 'column 5: this quote is never closed'],
    ['0 < a < 4', 'column 7: comparisons do not chain'],
    ['1 + sine(a)', 'column 5: there is no function "sine". The functions are abs,'],
    ['constructor(a)', 'there is no function'],
    ['atan2(a)', 'atan2 takes 2 arguments, not 1'],
    ['a.constructor', 'x, y or z is needed'],
    [`${'('.repeat(300)}a${')'.repeat(300)}`, 'nested more than 200 deep'],
    [`${'-'.repeat(9000)}a`, 'nested more than 200 deep'],
    ['a+'.repeat(10_001), 'at most 20000 characters'],
    [[], 'expression must be text'],
  ])('fault %# is named', (expression, message) => {
    expect(thrown(() => evaluate(expression))).toMatchObject({
      code: 'bad-option',
      message: expect.stringContaining(message),
    });
  });

  test('a long sum is not deep', () => expect(evaluate(`${'a+'.repeat(5000)}0`)).toEqual([15_000]));
});

describe('fieldMath', () => {
  const awkward = line({
    'C-affinity': [2],
    "Young's modulus": [5],
    constructor: [7],
    ['__proto__']: [11],
    x: [13],
    ρ: [17],
  });
  const vectors = {
    ...line({ a: [0, 0] }),
    nodeArrays: [array('v', [3, 4, 12, 1, 0, 0], 3), array('w', [0, 1, 0, 0, 1, 0], 3)],
  };

  test('any name can be written', () => {
    const expression = `'C-affinity', "Young's modulus", 'Young''s modulus', constructor, __proto__, x, position.x, ρ, '1'`;
    expect(evaluate(expression, awkward)).toEqual([2, 5, 5, 7, 11, 13, 0, 17, 5]);
  });

  test('an unknown name lists the names as they are written', () => {
    expect(thrown(() => evaluate('1+C-affinity', awkward))).toMatchObject({
      code: 'bad-input',
      message: expect.stringContaining(
        `column 3: there is no name "C". The names are: node arrays 'C-affinity', `,
      ),
    });
    expect(thrown(() => evaluate('toString')).message).toContain('there is no name');
  });

  test('vectors', () => {
    expect(evaluate('mag(v)', vectors)).toEqual([13, 1]);
    expect(evaluate(['v.z; v[0]', 'dot(v, w)'], vectors)).toEqual([12, 3, 4, 0, 1, 0]);
    expect(evaluate('cross(v, w)', vectors)).toEqual([-12, 0, 3, 0, 0, 1]);
    expect(evaluate('2*v - w', vectors)).toEqual([6, 7, 24, 2, -1, 0]);
    expect(thrown(() => evaluate('v[3]', vectors)).message).toContain('3 components, numbered from 0');
    expect(thrown(() => evaluate('dot(v, 1)', vectors)).message).toContain('not of 3 and 1');
    const pairs = uniformField([1, 2], { dims: [1], components: 2 });
    expect(thrown(() => evaluate('values + position', pairs)).message).toContain('3 and 2 components');
  });

  test('coordinates are those of the world, on every kind of grid', () => {
    const bare = (grid, transform) => ({ grid, transform, nodeArrays: [], cellArrays: [] });
    const axes = [Float32Array.of(1, 4), Float32Array.of(10, 30)];
    const points = Float32Array.of(1, 10, 0, 4, 10, 0, 1, 30, 0, 4, 30, 0);
    for (const grid of [
      { kind: 'uniform', dims: [2, 2], origin: [1, 10], spacing: [3, 20] },
      { kind: 'rectilinear', dims: [2, 2], axes },
      { kind: 'structured', dims: [2, 2], points },
      {
        kind: 'unstructured',
        points,
        cellSets: [{ type: 'quad', connectivity: Uint32Array.of(0, 1, 3, 2) }],
      },
    ]) {
      expect(evaluate('x, y, z', bare(grid))).toEqual([...points]);
      const turned = bare(grid, [0, -1, 0, 100, 1, 0, 0, 0, 0, 0, 1, 5, 0, 0, 0, 1]);
      expect([
        ...fieldMath(turned, { expression: 'position', location: 'cell' }).cellArrays[0].values,
      ]).toEqual([80, 2.5, 5]);
    }
  });

  test('a cell array puts the result on the cells, and does not mix with node arrays', () => {
    const result = fieldMath(patch, { expression: 'stress + x' });
    expect(result.cellArrays).toEqual([array('result', [12, 25], 1, Float32Array), ...patch.cellArrays]);
    expect(thrown(() => evaluate('stress * heat', patch)).message).toMatch(
      /column 10: "heat" lies on nodes.*cells-to-nodes/,
    );
  });

  test('name, unit, type, only and time', () => {
    const run = (options) => fieldMath(patch, { expression: '2*heat', ...options });
    expect(run({}).nodeArrays.map(({ name }) => name)).toEqual(['result', 'heat']);
    expect(run({ name: 'heat', unit: 'K', type: 'float64' }).nodeArrays).toEqual([
      { ...array('heat', [2, 4, 6, 8, 10, 12]), unit: 'K' },
    ]);
    expect(run({ only: true })).toMatchObject({ nodeArrays: [{ name: 'result' }], cellArrays: [] });
    expect(valuesOf(run({ expression: 'heat, t', name: ['p', 'q'], time: 8 }), 1)).toEqual(Array(6).fill(8));
    expect(thrown(() => run({ name: ['p', 'q'] })).message).toContain('2 names for 1 expression');
    expect(warningsOf((options) => run({ expression: 't', ...options }))).toEqual([
      expect.stringContaining('t is 0'),
    ]);
    expect(thrown(() => run({ limits: { maxBytes: 23 } })).code).toBe('limit-exceeded');
    expect(evaluate('values + 1', uniformField(Int32Array.of(2 ** 24), { dims: [1] }))).toEqual([
      2 ** 24 + 1,
    ]);
  });
});

describe('sampleFunction', () => {
  test('every node of any lattice gets its own coordinates, across blocks', () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: 1, max: 13 }), { minLength: 1, maxLength: 3 }), (dims) => {
        const [nx, ny = 1] = dims;
        const field = sampleFunction({
          dims,
          bounds: dims.map((size) => [0, size - 1]),
          expression: `x + ${nx}*(y + ${ny}*z)`,
        });
        return valuesOf(fieldMath(field, { expression: '2*values' })).every(
          (value, node) => value === 2 * node,
        );
      }),
      { examples: [[[13, 11, 9]], [[1500]]] },
    );
  });

  test('the last node is on its bound, whatever the rounding', () => {
    for (let size = 2; size < 60; size++)
      expect(
        valuesOf(sampleFunction({ dims: [size], bounds: [[-0.3, 0.7]], expression: 'sqrt(0.7 - x)' })).at(-1),
      ).toBe(0);
  });

  test.each([
    [{ dims: [1e5, 1e5, 1e5] }, 'limit-exceeded', 'over the limit'],
    [{ dims: [1e12] }, 'limit-exceeded', 'over the limit'],
    [{ dims: [10], expression: 'x, x', limits: { maxBytes: 100 } }, 'limit-exceeded', 'over the limit'],
    [{ dims: [2.5] }, 'bad-option', 'a whole number'],
    [{ dims: undefined }, 'bad-option', 'one to three sizes'],
    [{ bounds: [[1, 1]] }, 'bad-option', 'a higher one'],
    [
      {
        bounds: [
          [0, 1],
          [0, 1],
        ],
      },
      'bad-option',
      '2 ranges, but the grid has 1 dimension',
    ],
    [{ expression: 'w' }, 'bad-option', 'x, y, z, position, t, pi'],
    [{ times: [1, 1] }, 'bad-option', 'rising'],
    [{ times: [1], timeStep: 2 }, 'bad-option', 'either'],
    [{ steps: 0 }, 'bad-option', 'steps must be'],
  ])('%j is refused before any step is read', (options, code, message) => {
    expect(thrown(() => sampleSeries({ dims: [3], expression: 'x', ...options }))).toMatchObject({
      code,
      message: expect.stringContaining(message),
    });
  });

  test('a series makes a step only when it is read', () => {
    const progress = [];
    const series = sampleSeries({
      dims: [3],
      expression: 'x*t',
      steps: 3,
      time: 1,
      timeStep: 0.5,
      onProgress: (part) => progress.push(part),
    });
    expect([series.steps, progress]).toEqual([[{ time: 1 }, { time: 1.5 }, { time: 2 }], []]);
    expect([valuesOf(series.read(2).data), progress]).toEqual([[0, 1, 2], [1]]);
  });
});
