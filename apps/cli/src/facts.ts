import type { DataFacts } from '@fieldloom/catalog/internal';
import { formatNumber } from '@fieldloom/core/internal';
import { alignColumns } from './terminal.js';

function number(value: number): string {
  return Number.isNaN(value) ? '-' : formatNumber(value);
}

function imageRows({
  origin,
  pixelSize,
  colorModel,
  comment,
  map,
}: NonNullable<DataFacts['image']>): (string | undefined)[][] {
  return [
    ['origin', origin?.join(', ')],
    ['pixel size', pixelSize?.map(number).join(' x ')],
    ['colours', colorModel],
    ['map', map && `${map.entries} entries of ${map.columns} ${map.type}, ${map.scheme}`],
    ['comment', comment?.replace(/\s+/g, ' ').trim()],
  ];
}

/** What a field or an image holds, as indented lines. `leading` rows come first. */
export function factLines(
  facts: DataFacts,
  leading: readonly (readonly (string | undefined)[])[] = [],
): string[] {
  const { kind, dims, nodes, cells, cellTypes = {}, bounds, arrays, image } = facts;
  const types = Object.entries(cellTypes).map(([type, count]) => `${count} ${type}`);
  const rows = [
    ...leading,
    image ? ['image', `${dims?.join(' x ')} pixels`] : ['grid', dims ? `${kind}, ${dims.join(' x ')}` : kind],
    ...(image
      ? imageRows(image)
      : [
          ['nodes', String(nodes)],
          ['cells', types.length > 0 ? types.join(', ') : String(cells)],
        ]),
    [
      'bounds',
      bounds.map(([min, max], axis) => `${'xyz'[axis]} ${number(min)} to ${number(max)}`).join(', '),
    ],
  ];
  const anyMissing = arrays.some(({ missing }) => missing > 0);
  const table = [
    [
      '#',
      'array',
      'on',
      'type',
      image ? 'bands' : 'components',
      'min',
      'max',
      'mean',
      anyMissing ? 'missing' : '',
    ],
    ...arrays.map(({ name, unit, location, type, components, min, max, mean, missing }, i) => [
      String(i),
      unit ? `${name} [${unit}]` : name,
      `${location}s`,
      type,
      String(components),
      ...[min, max, mean].map(number),
      anyMissing ? String(missing) : '',
    ]),
  ];
  const given = rows.filter((row): row is string[] => Boolean(row[1]));
  return [...alignColumns(given, '  '), ...(arrays.length > 0 ? ['', ...alignColumns(table, '  ')] : [])];
}
