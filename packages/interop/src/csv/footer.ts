import type { Warning } from '@fieldloom/core';
import { counted, quote } from '@fieldloom/core/internal';
import { looksLikeData, type Layout } from './layout.js';
import type { RowReader } from './rows.js';
import { isText, outline } from './sample.js';

/** Whether the current row starts with a word such as Total. */
export function isSummary(reader: RowReader): boolean {
  return /^((grand )?totals?|sum(me)?|mean|average|avg|min(imum)?|max(imum)?|count|std\w*)\W*$/i.test(
    reader.cell(0),
  );
}

/**
 * The warning for a footer that starts at the current row and runs to the end; undefined if any of those
 * rows may be data. `apart` tells that a blank row lies before it.
 */
export function readFooter(reader: RowReader, layout: Layout, apart: boolean): Warning | undefined {
  const { start } = reader;
  const text = reader.line();
  let lines = 0;
  do {
    if (reader.filled === 0 || reader.isComment) continue;
    const row = outline(reader);
    if (!isSummary(reader)) {
      const fullWidth = row.numbers > 0 && row.filled === layout.needed && !reader.cell(0).endsWith(':');
      const dated = layout.kinds[0] === 'dated' && row.kinds[0] === 'dated' && /^\d/.test(reader.cell(0));
      const mistyped = isText(row.kinds[0]) && /^[+-]?\.?\d\S*$/.test(reader.cell(0));
      if (looksLikeData(row, layout) || (!apart && lines === 0 && (fullWidth || dated || mistyped)))
        return undefined;
    }
    lines++;
  } while (reader.next());
  const message = `A footer of ${counted(lines, 'line')} is left out, from line ${reader.lineNumber(start)} (${quote(text)}).`;
  return { code: 'ignored', message };
}
