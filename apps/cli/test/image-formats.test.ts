import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readTiffSeries, writeTiff } from '../../../packages/interop/src/tiff/index.js';
import { command } from './in-memory.js';

const geoTiff = (name) =>
  new Uint8Array(
    readFileSync(new URL(`../../../packages/interop/test/fixtures/tiff/${name}.tif`, import.meta.url)),
  );
const row = (...values) => ({
  width: values.length,
  height: 1,
  bands: 1,
  type: 'float32',
  data: Float32Array.from(values),
});

test('the slope of a GeoTIFF uses its pixel size and no-data value, and lies on it', async () => {
  const copy = await command('convert dem.tif -o copy.tif', { 'dem.tif': geoTiff('utm') });
  const { data: heights, georeference } = await copy.read('copy.tif');
  const run = await command('slope dem.tif -o slope.tif --slope-unit percent', { 'dem.tif': geoTiff('utm') });
  const slope = await run.read('slope.tif');
  expect(slope.georeference).toEqual({ ...georeference, transform: [500000, 30, 0, 4100000, 0, -20] });
  expect(slope.data[7]).toBeCloseTo(
    100 * Math.hypot((heights[8] - heights[6]) / 60, (heights[12] - heights[2]) / 40),
    2,
  );
  expect(slope.data[1]).toBeNaN();
});

test('a size in degrees gets a warning', async () => {
  const { warnings } = await command('slope dem.tif -o slope.tif', { 'dem.tif': geoTiff('degrees') });
  expect(warnings.join(' ')).toMatch(/degrees.*--pixel-size/);
});

test('a crop keeps its place on the map', async () => {
  const run = await command('crop dem.tif --x 2 --y 1 --width 2 --height 2 -o part.tif', {
    'dem.tif': geoTiff('utm'),
  });
  expect((await run.read('part.tif')).georeference.transform).toEqual([500060, 30, 0, 4099980, 0, -20]);
});

test('pages are steps', async () => {
  const inputs = { stack: writeTiff([row(1, 2), row(3, 4, 5)]) };
  const all = await command('convert stack -o all.tiff', inputs);
  expect((await readTiffSeries(all.written['all.tiff'])).steps).toHaveLength(2);
  expect(await (await command('convert stack --step 1 -o one.tif', inputs)).read('one.tif')).toEqual(
    row(3, 4, 5),
  );
});

test('--compress makes a TIFF smaller', async () => {
  const size = async (flag) =>
    (await command(`convert in.xv -o out.tif ${flag}`, { 'in.xv': row(...Array(999).fill(1)) })).written[
      'out.tif'
    ].length;
  expect(await size('--compress')).toBeLessThan((await size('')) / 5);
});

test('an AVS X image is written with --range, and recognised under any name', async () => {
  const { written } = await command('convert in.xv -o out.x --range 0,5', { 'in.xv': row(1) });
  expect([...written['out.x']]).toEqual([0, 0, 0, 1, 0, 0, 0, 1, 255, 51, 51, 51]);
  const back = await command('convert picture.avs -o out.xv', { 'picture.avs': written['out.x'] });
  expect([...(await back.read('out.xv')).data]).toEqual([51, 51, 51]);
  await expect(
    command('convert cut.x -o out.xv', { 'cut.x': written['out.x'].subarray(0, 10) }),
  ).rejects.toThrow(/cut short/);
});
