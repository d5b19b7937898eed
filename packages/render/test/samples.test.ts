import { dirname, join } from 'node:path';
import { readFld } from '@fieldloom/fld-io';
import { expectedFigures, hasSamples, readSample } from '@fieldloom/testing';
import { readViff } from '@fieldloom/viff-io';
import { describe, expect, test } from 'vitest';
import { draw, isDrawn } from './pictures.js';

function open(name) {
  if (name.startsWith('viff/')) return readViff(readSample(name)).data;
  return readFld(readSample(name), { readFile: (file) => readSample(join(dirname(name), file)) }).data;
}

describe.skipIf(!hasSamples)('real files', () => {
  const names = [...expectedFigures('fld/'), ...expectedFigures('viff/')].map(([name]) => name);

  test('each gives a picture', () => {
    expect(names.length).toBeGreaterThan(30);
    for (const name of names.filter((name) => !name.includes('damaged'))) {
      const picture = draw(open(name), { size: [240, 160], axes: false });
      expect(picture.where(isDrawn).count, name).toBeGreaterThan(200);
      expect(
        picture.warnings.filter(({ code }) => code !== 'assumed'),
        name,
      ).toEqual([]);
    }
  });

  test('the wells of an AutoGrid map show beside its walls', () => {
    const picture = draw(open('fld/autogrid-zinc/protein_tz.maps.fld'), { size: [600, 250] });
    expect(picture.warnings[0].message).toMatch(/span -0\.\d+ to 0\.\d+/);
    expect(picture.where((r, g, b) => r < 70 && g > 60 && b > 120).count).toBeGreaterThan(5000);
  });
});
