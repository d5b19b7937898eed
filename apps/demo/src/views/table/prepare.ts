import type { Data } from '@fieldloom/catalog/internal';
import { isImage, nodeCount, type DataArray, type Field, type Image } from '@fieldloom/core';
import { gridPoints, interleaveArrays, sampleLayouts, transformPoints } from '@fieldloom/core/internal';
import { axisNames, labelOf } from '@fieldloom/render/internal';
import type { TablePresentation } from '../presentation.js';

/** A field with more nodes is not offered as a list of them. */
const MOST_NODES = 2 ** 22;

/** Whether data can be listed. */
export function fitsTable(data: Data): boolean {
  return isImage(data) || (nodeCount(data.grid) > 0 && nodeCount(data.grid) <= MOST_NODES);
}

function bandTable({ width, height, bands, type, data }: Image, band: number): TablePresentation {
  const { parts } = sampleLayouts[type];
  const table = { view: 'table', complex: parts === 2 } as const;
  if (width * height === 1 && bands > 1)
    return { ...table, rows: bands, columns: 1, values: data, names: ['value by band'] };
  const length = width * height * parts;
  const start = Math.min(band, bands - 1) * length;
  return { ...table, rows: height, columns: width, values: data.slice(start, start + length) };
}

function columnNames({ components, ...array }: DataArray): string[] {
  const name = (i: number): string => (components > 1 ? `${array.name} ${i}` : array.name);
  return Array.from({ length: components }, (_, i) => labelOf({ ...array, name: name(i) }));
}

function nodeTable({ grid, transform, nodeArrays }: Field): TablePresentation {
  const points = transformPoints(gridPoints(grid), transform);
  const space = transform || 'points' in grid ? 3 : grid.dims.length;
  const coordinates = axisNames.slice(0, space).map((name, axis) => ({
    name,
    components: 1,
    values: points.filter((_, i) => i % 3 === axis),
  }));
  const arrays = [...coordinates, ...nodeArrays.filter(({ role }) => role !== 'labels')];
  const { values, components } = interleaveArrays(arrays, ['float32'], undefined);
  return {
    view: 'table',
    rows: nodeCount(grid),
    columns: components,
    values,
    names: arrays.flatMap(columnNames),
  };
}

/** One band of an image as a matrix, or a field with a row for each node. `curves` names an image's columns. */
export function prepareTable(data: Data, band = 0, curves?: Field): TablePresentation {
  if (!isImage(data)) return nodeTable(data);
  const table = bandTable(data, band);
  if (!curves || table.complex) return table;
  const names = curves.nodeArrays.map(({ name }) => name);
  if (names.every((name) => /^column \d+$/.test(name))) return table;
  return { ...table, names: names.length < table.columns ? ['x', ...names] : names };
}
