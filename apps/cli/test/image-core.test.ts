import { expect, test } from 'vitest';
import { count, image, list, map, row } from '../../../packages/image-core/test/helpers.js';
import { command } from './in-memory.js';

const files = {
  'ball.rgb.xv': image('uint8', [2, 1, 3], count(6), { comment: 'Ball' }),
  'palette.xv': row('uint8', [1, 0], { map: map('per-band', [7, 9]) }),
  'bits.xv': row('bit', [0, 1]),
  'grid.xv': image('float32', [3, 3], count(9)),
  'piece.xv': row('float32', [-1], { origin: [2, 1] }),
  'complex.xv': row('complex64', [3, 4]),
  'vectors.xv': image('int16', [5, 1, 20], count(100), { subrowSize: 2 }),
  'mosaic.xv': image('uint8', [12, 12], count(144)),
};

const result = async (line) => (await command(`${line} -o out.xv`, files)).read('out.xv');

test.each([
  ['extract-band', 'vbandspt1', 'ball.rgb.xv --band 1', [2, 3]],
  ['split-bands', 'vbandspt3', 'vectors.xv -b 1', [5, 6, 7, 8, 9]],
  ['combine-bands', 'vbandcomb', '-i1 bits.xv -i2 bits.xv', [0, 1, 0, 1]],
  ['bands-to-vectors', 'vband2vect', 'ball.rgb.xv', [0, 2, 4, 1, 3, 5]],
  ['vectors-to-bands', 'vect2band', 'ball.rgb.xv --subrow 3', [0, 2, 4, 1, 3, 5]],
  ['vectors-to-rows', 'vect2row', 'ball.rgb.xv --row 0 --column 1', [1, 3, 5]],
  ['mosaic-to-bands', 'vmos2band', 'grid.xv --tile-width 1 --tile-height 1 --skip 1', [0, 2, 4, 6, 8]],
  ['upcast', 'vcast', 'bits.xv -t byte', [0, 1]],
  ['convert-type', 'vconvert', 'bits.xv -t byte', [0, 255]],
  ['convert-type', 'vconvert', 'complex.xv -t dcomplex -s -2', [-6, -8]],
  ['convert-type', 'vconvert', 'ball.rgb.xv -t short --normalize 15 -b', [0, 15, 10, 15, 12, 15]],
  ['apply-map', 'vmapdata', 'palette.xv', [9, 7]],
  ['apply-map', 'vmapdata', 'palette.xv --remove', [1, 0]],
  ['complex-to-real', 'vctor', 'complex.xv --part 3', [5]],
  ['real-to-complex', 'vrtoc', 'piece.xv --part imaginary', [0, -1]],
  ['polar', 'vrect2pol', 'bits.xv -d 1 --inverse', [0, 0]],
  ['crop', 'vextract', 'grid.xv --x 1 --y 1 --width 3 --height 1', [4, 5]],
  ['crop-center', 'vextcent', 'grid.xv -w 1 -h 2', [1, 4]],
  ['insert', 'vinsert', 'grid.xv piece.xv', [0, 1, 2, 3, 4, -1, 6, 7, 8]],
  ['pad', 'vpad', 'complex.xv --width 2 -x 1 --real -1 --imaginary 2', [-1, 2, 3, 4]],
  ['sample-line', 'vsamp', 'grid.xv -x1 1 --y1 0 --x2 1 --y2 1 -n 3', [1, 2.5, 4]],
])('%s and %s %s', async (name, historic, words, values) => {
  for (const each of [name, historic]) expect(list(await result(`${each} ${words}`))).toEqual(values);
});

test("the manual's command line takes the blue band", async () => {
  const { read } = await command('vbandspt1 -i ball.rgb.xv -o ball.b.xv -b 2', files);
  expect(await read('ball.b.xv')).toMatchObject(
    row('uint8', [4, 5], { comment: 'Ball\nBand 2 of ball.rgb.xv' }),
  );
});

test("the manual's 5 vectors of 20 values give 5 bands of 2 rows and 10 columns", async () => {
  const bands = await result('vect2band vectors.xv');
  expect(bands).toMatchObject({ width: 10, height: 2, bands: 5 });
  expect(list(bands).slice(20, 23)).toEqual([1, 6, 11]);
});

test("the manual's centre tile is (1, 1)", async () => {
  const tile = await result('vmos2band mosaic.xv --tile-width 4 --tile-height 4 --x 1 --y 1 --count 1');
  expect(list(tile)).toEqual([52, 64, 76, 88].flatMap((start) => count(4).map((i) => start + i)));
});

test('split-bands derives names, and upcast writes a file for each input', async () => {
  const split = await command('split-bands ball.rgb.xv', files);
  expect(Object.keys(split.written)).toEqual(['ball.rgb.1.xv', 'ball.rgb.2.xv', 'ball.rgb.3.xv']);
  expect(list(await split.read('ball.rgb.2.xv'))).toEqual([2, 3]);
  const cast = await command('upcast grid.xv palette.xv -o1 a.xv -o2 b.xv', files);
  expect(await cast.read('b.xv')).toMatchObject(row('float32', [1, 0], { map: files['palette.xv'].map }));
});

test('sample-line draws a line plot', async () => {
  const { text } = await command('sample-line grid.xv -o line.svg', files);
  expect(text('line.svg')).toContain('>distance<');
  expect(text('line.svg')).not.toContain('<image');
});
