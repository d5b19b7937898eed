import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { writePov } from '@fieldloom/export';
import { hasProgram, scratchFolder, thrown } from '@fieldloom/testing';
import { afterAll, describe, expect, test } from 'vitest';
import { array, cells, cube, empty, hostileName, mesh, square } from './scene-fields.js';

const text = (fields, options = {}) => new TextDecoder().decode(writePov(fields, options));
const blueToRed = (fraction) => (Math.round(255 * fraction) << 16) | Math.round(255 * (1 - fraction));
const wire = mesh(
  [...square, 0, 1, 0, 0, 0, 1],
  [cells('polyline', [0, 1, 2, 3, 4, 0], [0, 6]), cells('vertex', [5])],
  {
    nodeArrays: [array('x', [0, 1, 1, 0, 0, NaN])],
  },
);

test('each field is a union, and its name stays a comment', () => {
  const scene = text([cube(), empty, wire], { names: [hostileName] });
  expect(scene.match(/^union \{/gm)).toHaveLength(3);
  expect(scene).not.toMatch(/#include|\/\*|\\/);
  expect(scene).toContain('// "field2"');
});

test('version 3.1 uses nothing newer', () => {
  expect(text(cube())).toMatch(/^#version 3.7;[^]*mesh2/);
  const old = text(cube(), { povVersion: '3.1' });
  expect(old).toMatch(/^#version 3.1;/);
  expect(old).not.toMatch(/mesh2|srgb|image_width|texture_list/);
  expect(old.match(/smooth_triangle/g)).toHaveLength(6 * 16 * 2);
});

test('lineRadius is in the units of the data', () => {
  const transform = [1e-6, 0, 0, 0, 0, 1e-6, 0, 0, 0, 0, 1e-6, 0, 0, 0, 0, 1];
  expect(text(wire, { lineRadius: 0.01 })).toContain('cylinder { <1,0,0>, <1,1,0>, 0.01 ');
  expect(text({ ...wire, transform }, { lineRadius: 1e-8 })).toMatch(
    /times 10000000\.[^]*cylinder \{ <0,0,0>, <5,0,0>, 0.1 [^]*sphere \{ <0,0,10>, 0.3 /,
  );
});

test.each([
  { povVersion: '3.5' },
  { azimuth: NaN },
  { elevation: Infinity },
  { lineRadius: 0 },
  { names: 'a' },
])('refuses %j', (options) => expect(thrown(() => writePov(wire, options)).code).toBe('bad-option'));

describe.skipIf(!hasProgram('povray', ['--version'], /POV-Ray/)).concurrent('in POV-Ray', () => {
  const folder = scratchFolder(afterAll);
  let count = 0;

  /** The pixels that are not background. */
  async function render(fields, options, [width, height] = [64, 48]) {
    const name = `scene${count++}`;
    writeFileSync(join(folder, `${name}.pov`), writePov(fields, { colormap: blueToRed, ...options }));
    const flags = [`+I${name}.pov`, `+O${name}.ppm`, '+FP', `+W${width}`, `+H${height}`, '+WT1', '-D'];
    const { stderr } = await promisify(execFile)('povray', flags, { cwd: folder });
    expect(stderr).not.toMatch(/degenerate/i);
    const bytes = readFileSync(join(folder, `${name}.ppm`)).subarray(-3 * width * height);
    const pixels = Array.from({ length: width * height }, (_, i) => ({
      x: i % width,
      y: Math.floor(i / width),
      rgb: [...bytes.subarray(3 * i, 3 * i + 3)],
    })).filter(({ rgb }) => Math.min(...rgb) < 250);
    const [xs, ys] = [pixels.map(({ x }) => x), pixels.map(({ y }) => y)];
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const mean = (list, axis) => list.reduce((sum, pixel) => sum + pixel[axis], 0) / list.length;
    const [red, blue] = [0, 2].map((c) => pixels.filter(({ rgb }) => rgb[c] > rgb[2 - c] + 60));
    return {
      pixels,
      margin: Math.min(left, top, width - 1 - right, height - 1 - bottom),
      fill: Math.max((right - left + 1) / width, (bottom - top + 1) / height),
      /** From the blue parts to the red ones: rightward and upward. */
      towardsRed: [mean(red, 'x') - mean(blue, 'x'), mean(blue, 'y') - mean(red, 'y')],
    };
  }

  const models = [
    ['a cube', cube()],
    ['a cube of a nanometre', cube(1e-9)],
    ['a cube of a light year', cube(1e16)],
    ['a small cube far away', cube(1, 5e6)],
    ['lines, a point and an empty field', [empty, wire]],
  ];
  test.each(['3.7', '3.1'].flatMap((version) => models.map(([name, fields]) => [version, name, fields])))(
    '%s shows %s whole, with x to the right',
    async (povVersion, _, fields) => {
      const lineRadius = Array.isArray(fields) ? 0.04 : undefined;
      const { margin, fill, towardsRed } = await render(fields, {
        povVersion,
        lineRadius,
        names: [hostileName],
      });
      expect(margin).toBeGreaterThan(0);
      expect(fill).toBeGreaterThan(0.75);
      expect(towardsRed[0]).toBeGreaterThan(8);
    },
  );

  test('the camera goes round, and fits a tall picture', async () => {
    const { margin, fill, towardsRed } = await render(cube(), { azimuth: 90, elevation: 0 }, [40, 80]);
    expect([margin > 0, fill > 0.8, towardsRed[0] < -8]).toEqual([true, true, true]);
    expect((await render(cube(), { azimuth: 0, elevation: 90 })).towardsRed[1]).toBeLessThan(-8);
  });

  test.each(['3.7', '3.1'])('%s faces a flat model, and keeps its colour', async (povVersion) => {
    const flat = mesh(square, [cells('quad', [0, 1, 2, 3]), cells('triangle', [0, 0, 1])], {
      nodeArrays: [array('t', [1, 1, 1, 1])],
    });
    const { pixels } = await render(flat, { povVersion, colormap: () => 0xc86432 });
    expect(Math.sqrt(pixels.length)).toBeCloseTo(48 / 1.12, -0.5);
    pixels[pixels.length >> 1].rgb.forEach((level, c) =>
      expect(Math.abs(level - [200, 100, 50][c])).toBeLessThan(30),
    );
  });

  test.each(['3.7', '3.1'])('%s renders a scene with nothing in it', async (povVersion) => {
    expect((await render(empty, { povVersion })).pixels).toEqual([]);
  });
});

test('the text of labels is left out with a warning', () => {
  const warnings = [];
  const labels = { name: 'text', role: 'labels', components: 1, values: new Uint8Array(6).fill(65) };
  text([wire, { ...wire, nodeArrays: [labels] }], { onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toEqual([{ code: 'lossy', message: expect.stringContaining('"text" is left out') }]);
});
