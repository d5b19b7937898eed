import { createContext, runInContext } from 'node:vm';
import { hasProgram } from '@fieldloom/testing';
import { chromium } from 'playwright-core';
import { afterAll, describe, expect, test } from 'vitest';
import { bundle } from './bundle.js';

const executablePath = process.env.FIELDLOOM_CHROMIUM ?? '/usr/bin/chromium';
const browser =
  hasProgram(executablePath, ['--version'], /Chrom/) && (await chromium.launch({ executablePath }));
afterAll(() => browser && browser.close());

/** The `result` that a script exports, from a page, or else from a context that has nothing of Node. */
async function evaluate(script) {
  const program = `${script}; JSON.stringify(exported.result)`;
  if (!browser) return JSON.parse(runInContext(program, createContext({ atob, TextDecoder, TextEncoder })));
  return JSON.parse(await (await browser.newPage()).evaluate(program));
}

// Each is large enough to reach the package's WebAssembly.
const programs = {
  contour: {
    text: `import { isolines, isosurface } from '@fieldloom/contour';
      import { uniformField } from '@fieldloom/core';
      const n = 64;
      const ramp = Float32Array.from({ length: n ** 3 }, (_, i) => i % n);
      const plane = isosurface(uniformField(ramp, { dims: [n, n, n] }), { level: 10.25 }).grid;
      const line = isolines(uniformField(ramp, { dims: [n * n, n] }), { levels: [-1] }).grid;
      export const result = [plane.points[0], plane.cellSets[0].connectivity.length / 3, line.points.length];`,
    expected: [10.25, 2 * 63 ** 2, 0],
  },
  dsp1d: {
    text: `import { convolve, fft } from '@fieldloom/dsp1d';
      const wave = (n) => Float64Array.from({ length: n }, (_, i) => Math.cos((2 * Math.PI * 5 * i) / n));
      const ones = (n) => new Float64Array(n).fill(1);
      export const result = [fft(wave(4096)).re[5], fft(wave(1000)).re[5], Math.max(...convolve(ones(4096), ones(16)))];`,
    expected: [2048, 500, 16],
  },
  matrix: {
    text: `import { eigen, multiply } from '@fieldloom/matrix';
      const twos = { rows: 100, columns: 100, re: new Float64Array(100 ** 2).fill(2) };
      export const result = [multiply(twos, twos).re[0], ...eigen([[2, 1], [1, 2]]).values.re.toSorted()];`,
    expected: [400, 1, 3],
  },
};

test.for(Object.keys(programs))(`%s runs in ${browser ? 'Chromium' : 'a bare context'}`, async (name) => {
  const { text } = await bundle(name, programs[name].text, { format: 'iife', globalName: 'exported' });
  expect(await evaluate(text)).toEqual(programs[name].expected.map((value) => expect.closeTo(value, 8)));
});

describe('one function leaves the others out', () => {
  test.for([
    [
      'contour',
      'isolines',
      0.7,
      ['contour/dist/isosurface', 'contour/dist/slice', 'contour/dist/march-volume'],
    ],
    [
      'contour',
      'isosurface',
      0.9,
      ['contour/dist/isolines', 'contour/dist/slice', 'contour/dist/trace-plane'],
    ],
    [
      'dsp1d',
      'mirror',
      0.25,
      ['fft.js/', 'dsp1d/dist/generated/kernel', 'dsp1d/dist/fourier/', 'dsp1d/dist/windows'],
    ],
    ['dsp1d', 'fft', 0.7, ['dsp1d/dist/rearrange', 'dsp1d/dist/fourier/spectrum']],
    [
      'matrix',
      'multiply',
      0.25,
      ['ml-matrix/', 'matrix/dist/eigen/', 'matrix/dist/svd/', 'matrix/dist/ode/'],
    ],
    ['matrix', 'transpose', 0.1, ['ml-matrix/', 'matrix/dist/generated/kernel', 'matrix/dist/products/']],
  ])('%s: %s', async ([name, only, share, others]) => {
    const whole = await bundle(name, `export * from '@fieldloom/${name}';`);
    const part = await bundle(name, `export { ${only} } from '@fieldloom/${name}';`);
    const foundIn = ({ files }) => others.filter((other) => files.some((file) => file.startsWith(other)));
    expect(foundIn(whole)).toEqual(others);
    expect(foundIn(part)).toEqual([]);
    expect(part.kilobytes / whole.kilobytes).toBeLessThan(share);
  });
});
