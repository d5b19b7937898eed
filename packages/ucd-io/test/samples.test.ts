import { bounds, cellCount, nodeCount, statistics } from '@fieldloom/core';
import { expectedFigures, hasSamples, maxDifference, readSample, thrown } from '@fieldloom/testing';
import { isUcd, readUcd } from '@fieldloom/ucd-io';
import { describe, expect, test } from 'vitest';
import { cellsOf, listed } from './files.js';

describe.skipIf(!hasSamples)('real files', () => {
  test.each(expectedFigures('ucd/'))('%s', (name, expected) => {
    const { data, warnings } = readUcd(readSample(name));
    expect([isUcd(readSample(name)), warnings]).toEqual([true, []]);
    expect([nodeCount(data.grid), cellCount(data.grid)]).toEqual([expected.nodes, expected.cells]);
    expect(maxDifference(bounds(data).flat(), expected.bounds.flat())).toBeLessThan(1e-6);
    const { min, max, count } = statistics(data.nodeArrays.flatMap(({ values }) => [...values]));
    expect(count > 0 ? { min, max } : undefined).toEqual(expected.nodeValues);
  });

  test('the binary and the text form of one mesh agree', () => {
    const [binary, text] = ['bin', 'ascii'].map(
      (form) => readUcd(readSample(`ucd/vtk-cellsnd.${form}.inp`)).data,
    );
    expect(cellsOf(binary)).toEqual(cellsOf(text));
    expect(listed([...binary.nodeArrays, ...binary.cellArrays])).toEqual(
      listed([...text.nodeArrays, ...text.cellArrays]),
    );
  });

  test("FEHM's data file has no mesh", () => {
    expect(thrown(() => readUcd(readSample('ucd/fehm-data-only.avs'))).message).toMatch(/no mesh/);
  });
});
