import { useRef, useState, type ReactElement } from 'react';
import { entryText } from '../number-text.js';
import type { TablePresentation } from '../presentation.js';
import { useSize } from '../use-size.js';
import { scrollLength, spanAt } from './span.js';
import './table.css';

// In pixels.
const ROW = 24;
const MARGIN = 68;
const REAL_COLUMN = 116;
const COMPLEX_COLUMN = 212;

/** A table of any size: only the cells in sight exist. A cell's tooltip has all its digits. */
export function TableView({ table }: { readonly table: TablePresentation }): ReactElement {
  const { rows, columns, values, complex, names } = table;
  const scroller = useRef<HTMLDivElement>(null);
  const size = useSize(scroller);
  const [scrolled, setScrolled] = useState({ left: 0, top: 0 });
  const width = complex ? COMPLEX_COLUMN : REAL_COLUMN;
  const across = spanAt(scrolled.left, size.width - MARGIN, columns, width);
  const down = spanAt(scrolled.top, size.height - ROW, rows, ROW);
  const pinned = { width: MARGIN, left: across.shift };
  return (
    <div
      ref={scroller}
      className="views-table"
      role="region"
      aria-label={`Table of ${rows} by ${columns}`}
      tabIndex={0}
      onScroll={({ currentTarget }) =>
        setScrolled({ left: currentTarget.scrollLeft, top: currentTarget.scrollTop })
      }
    >
      <div style={{ width: MARGIN + scrollLength(columns, width), height: ROW + scrollLength(rows, ROW) }}>
        <div className="views-table-window" style={{ maxWidth: size.width, maxHeight: size.height }}>
          <table
            aria-rowcount={rows + 1}
            aria-colcount={columns + 1}
            style={{ left: -across.shift, top: -down.shift, width: MARGIN + across.indices.length * width }}
          >
            <thead style={{ top: down.shift }}>
              <tr aria-rowindex={1}>
                <th style={pinned} aria-label="Row" />
                {across.indices.map((column, slot) => (
                  <th key={slot} scope="col" aria-colindex={column + 2} title={names?.[column]}>
                    {names?.[column] ?? column}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {down.indices.map((row, rowSlot) => (
                <tr key={rowSlot} aria-rowindex={row + 2}>
                  <th scope="row" style={pinned}>
                    {row}
                  </th>
                  {across.indices.map((column, slot) => (
                    <td key={slot} title={entryText(values, row * columns + column, complex)}>
                      {entryText(values, row * columns + column, complex, complex ? 6 : 7)}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      </div>
    </div>
  );
}
