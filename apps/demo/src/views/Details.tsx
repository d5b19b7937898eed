import type { ArrayFacts, DataFacts } from '@fieldloom/catalog/internal';
import { formatNumber, isUsablePixelSize } from '@fieldloom/core/internal';
import { Fragment, type ReactElement } from 'react';
import type { Shown } from '../engine/protocol.js';

type Rows = readonly (readonly string[])[];

function rangeText(min: number, max: number): string {
  if (Number.isNaN(min)) return 'no values';
  return min === max ? formatNumber(min, 5) : `${formatNumber(min, 5)} to ${formatNumber(max, 5)}`;
}

function gridRows({ kind, dims, nodes, cells, cellTypes, bounds, image }: DataFacts): Rows {
  const count = (number: number): string => number.toLocaleString('en');
  const rows = image
    ? [
        ['image', dims?.join(' × ')],
        [
          'pixel size',
          image.pixelSize
            ?.filter(isUsablePixelSize)
            .map((side) => formatNumber(side, 5))
            .join(' × '),
        ],
        ['colours', image.colorModel],
        ['map', image.map && `${image.map.entries} × ${image.map.columns}, ${image.map.scheme}`],
        ['comment', image.comment],
      ]
    : [
        ['grid', dims ? `${kind}, ${dims.join(' × ')}` : kind],
        ['nodes', count(nodes)],
        [
          'cells',
          Object.entries(cellTypes ?? {})
            .map(([type, number]) => `${count(number)} ${type}`)
            .join(', ') || count(cells),
        ],
        ...bounds.map(([min, max], axis) => ['xyz'[axis], rangeText(min, max)]),
      ];
  return rows.filter((row): row is string[] => Boolean(row[1]));
}

function Pairs({ rows }: { readonly rows: Rows }): ReactElement {
  return (
    <dl>
      {rows.map(([name, value], i) => (
        <Fragment key={i}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}

function ArrayEntry({
  array,
  isImage,
}: {
  readonly array: ArrayFacts;
  readonly isImage: boolean;
}): ReactElement {
  const { name, unit, type, components, location, min, max, missing } = array;
  const parts = components > 1 && `${components} ${isImage ? 'bands' : 'components'}`;
  return (
    <li>
      <strong>{name}</strong>{' '}
      <span className="muted">{[type, parts, !isImage && `on ${location}s`].filter(Boolean).join(', ')}</span>
      {type !== 'text' && (
        <div>
          {rangeText(min, max)} {unit} {missing > 0 && <span className="muted">({missing} missing)</span>}
        </div>
      )}
    </li>
  );
}

function FactTable({ rows: [headings, ...rows] }: { readonly rows: Rows }): ReactElement {
  return (
    <table>
      <thead>
        <tr>
          {headings.map((heading, i) => (
            <th key={i}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, i) => (
          <tr key={i}>
            {row.map((cell, j) => (
              <td key={j}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** What the viewed output holds, and the warnings that go with it. */
export function Details({
  shown,
  warnings,
}: {
  readonly shown: Shown;
  readonly warnings: readonly string[];
}): ReactElement {
  const { facts, fileFacts } = shown;
  return (
    <aside className="views-details" aria-label="Details" tabIndex={0}>
      {warnings.length > 0 && (
        <>
          <h3 className="views-warning">Warnings</h3>
          <ul aria-label="Warnings">
            {warnings.map((warning) => (
              <li key={warning}>{warning}</li>
            ))}
          </ul>
        </>
      )}
      <h3>Data</h3>
      {facts ? (
        <Pairs rows={gridRows(facts)} />
      ) : (
        <p className="muted">This output is not one field or image.</p>
      )}
      {facts && facts.arrays.length > 0 && (
        <>
          <h3>Arrays</h3>
          <ul aria-label="Arrays">
            {facts.arrays.map((array, i) => (
              <ArrayEntry key={i} array={array} isImage={facts.image !== undefined} />
            ))}
          </ul>
        </>
      )}
      {fileFacts && (
        <>
          <h3>File</h3>
          <Pairs rows={fileFacts.rows} />
          {fileFacts.tables.map((rows, i) => (
            <FactTable key={i} rows={rows} />
          ))}
        </>
      )}
    </aside>
  );
}
