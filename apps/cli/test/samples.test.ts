import { hasSamples, samplePath } from '@fieldloom/testing';
import { describe, expect, test } from 'vitest';
import { workshop } from './run.js';

const { succeed, fail, info } = workshop();

describe.skipIf(!hasSamples)('real files', () => {
  test('a docking grid is described, contoured and drawn', () => {
    const maps = samplePath('fld/autogrid-zinc/protein_tz.maps.fld');
    const facts = info([maps]);
    expect(facts).toMatchObject({ dims: [41, 31, 51], nodes: 64821, cells: 60000 });
    expect(facts.arrays[1]).toMatchObject({
      name: 'C-affinity',
      min: expect.closeTo(-0.886, 5),
      mean: expect.closeTo(12801.27, 2),
    });
    succeed(['isosurface', maps, '--array', 'C-affinity', '--level', '-0.4', '-o', 'site.png']);
    expect(info('site.png').arrays[0].min).toBeLessThan(50);
  });

  test.each([
    'avs-hydrogen-damaged/hydrogen.fld',
    'avs5-environment-damaged/example.fld',
    'avs5-sample2d-damaged/sample2d.fld',
  ])('%s is refused as damaged', (name) =>
    fail(['info', samplePath(`fld/${name}`)], 1, /text-mode transfer/),
  );
});
