import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { bounds, statistics } from '@fieldloom/core';
import { readFld } from '@fieldloom/fld-io';
import {
  expectedFigures,
  hasSamples,
  maxDifference,
  readSample,
  samplePath,
  thrown,
} from '@fieldloom/testing';
import { describe, expect, test } from 'vitest';

function open(name) {
  const beside = (file) => join(dirname(name), file);
  return readFld(readSample(name), {
    readFile: (file) => (existsSync(samplePath(beside(file))) ? readSample(beside(file)) : undefined),
  });
}

describe.skipIf(!hasSamples)('real files', () => {
  test('the list of figures covers them', () => {
    expect(expectedFigures('fld/').length).toBeGreaterThan(10);
  });

  test.each(expectedFigures('fld/').filter(([name]) => !name.includes('damaged')))('%s', (name, expected) => {
    const { data: field, warnings } = open(name);
    expect(warnings).toEqual([]);
    const ranges = field.nodeArrays.map(({ values }) => statistics(values));
    const { min, max } = expected.nodeValues;
    expect(field.grid.dims).toEqual(expected.dims);
    expect(Math.min(...ranges.map((range) => range.min))).toBeCloseTo(
      min,
      6 - Math.log10(Math.abs(min) || 1),
    );
    expect(Math.max(...ranges.map((range) => range.max))).toBeCloseTo(
      max,
      6 - Math.log10(Math.abs(max) || 1),
    );
    if (expected.bounds)
      expect(maxDifference(bounds(field).flat(), expected.bounds.flat())).toBeLessThan(1e-5);
  });

  test.each([
    'avs-hydrogen-damaged/hydrogen.fld',
    'avs5-environment-damaged/example.fld',
    'avs5-sample2d-damaged/sample2d.fld',
  ])('%s is refused as damaged', (name) => {
    expect(thrown(() => open(`fld/${name}`)).message).toMatch(/text-mode transfer/);
  });
});
