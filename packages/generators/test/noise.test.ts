import { createHash } from 'node:crypto';
import * as generators from '@fieldloom/generators';
import { maxDifference, thrown } from '@fieldloom/testing';
import { expect, test } from 'vitest';
import expected from './fixtures/noise.json';

const { exponentialNoise, gaussianNoise, poissonNoise, uniformNoise } = generators;
const points = 200_000;
const meanProduct = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0) / a.length;

test.each(expected.distributions)(
  "$name with $options has SciPy's distribution in both parts",
  ({ name, options, bounds, shares }) => {
    for (const part of Object.values(generators[name]({ ...options, points, complex: true, seed: 5 }))) {
      bounds.forEach((bound, i) => {
        const share = part.filter((value) => value <= bound).length / points;
        expect(Math.abs(share - shares[i])).toBeLessThan(
          4.5 * Math.sqrt((shares[i] * (1 - shares[i])) / points),
        );
      });
    }
  },
);

test('parts, streams, neighbouring seeds and neighbouring samples are uncorrelated', () => {
  const { re, im } = gaussianNoise({ points, seed: 1, complex: true });
  const others = [
    im,
    gaussianNoise({ points, seed: 1, stream: 1 }),
    gaussianNoise({ points, seed: 2 }),
    [0, ...re],
  ];
  for (const other of others) expect(Math.abs(meanProduct(re, other))).toBeLessThan(4.5 / Math.sqrt(points));
});

test('a seed gives the values of a separate implementation', () => {
  const options = { points: 50, seed: 2 ** 40 + 7, stream: 3 };
  expect([...uniformNoise(options)]).toEqual(expected.uniform);
  expect(maxDifference(exponentialNoise(options), expected.exponential)).toBeLessThan(2e-15);
});

// These digests are a promise to users: they must never change.
test('a seed gives the same bits in every release', () => {
  const digests = expected.distributions.map(({ name, options }) =>
    createHash('sha256')
      .update(generators[name]({ ...options, points: 1000, seed: 1992 }).join())
      .digest('hex')
      .slice(0, 12),
  );
  expect(digests.join(' ')).toMatchInlineSnapshot(
    `"87c552b1ec1a af43e52f1e4d 85878eae3766 3853f05a3d97 1fc3103dbe4b 339080ac9599 05449b311a89 35a9c6e0a0cf a89f966b1217"`,
  );
});

test('without a seed, two calls differ; with no variance, noise is constant', () => {
  expect(uniformNoise()).toHaveLength(512);
  expect(uniformNoise()).not.toEqual(uniformNoise());
  expect([
    ...gaussianNoise({ points: 2, mean: 3, variance: 0 }),
    ...poissonNoise({ points: 1, time: 0 }),
  ]).toEqual([3, 3, 0]);
});

test.each([
  [() => gaussianNoise({ variance: -1 }), 'variance must be a number of at least 0, but is -1'],
  [() => gaussianNoise({ seed: 1.5 }), 'seed must be a whole number'],
  [() => gaussianNoise({ points: 0 }), 'points must be'],
  [() => gaussianNoise({ points: 1e10 }), 'over the limit'],
  [() => uniformNoise({ min: 2 }), '2 and 1'],
  [() => poissonNoise({ variance: 1e13 }), 'at most 1e12'],
])('%s is refused', (action, words) => expect(thrown(action).message).toContain(words));
