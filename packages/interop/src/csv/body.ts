import type { Limits, Warning } from '@fieldloom/core';
import { counted, quote } from '@fieldloom/core/internal';
import { describeColumn } from './columns.js';
import { isSummary, readFooter } from './footer.js';
import { isMissing, isNumber, numberOf, PlainNumbers } from './numbers.js';
import { delimiters } from './rows.js';
import { outline } from './sample.js';
import type { Survey } from './survey.js';
import { TableBuilder } from './table-builder.js';
import type { Decimal } from './table.js';

/** How the rows of data are to be read. */
export interface Plan extends Survey {
  readonly columns: readonly number[];
  readonly names: readonly string[] | undefined;
  readonly decimal: Decimal;
  /** Whether the caller chose the decimal mark. */
  readonly decimalGiven: boolean;
  readonly limits: Limits | undefined;
}

// Remarks on rows. The @ stands for where they are.
const COMMENT = 'Comments that look like rows of the table are left out (@).';
const EMPTY = 'Rows of empty cells are read as NaN (@).';
const OUTSIDE = 'Rows of empty cells before or after the table are left out (@).';
const BLANK = 'Blank lines are passed over (@). If they are missing values, write NaN in them.';
const SUMMARY = 'The last row (@) is read as data, though its label suggests a summary.';
const THOUSANDS = 'Points are read as thousands separators (@), since other cells have a decimal comma.';

/** Reads the rows of data, and notes whatever lies between and after them. */
export class BodyReader {
  readonly table: TableBuilder;
  /** For each column read, 1 once a cell of it is not empty. */
  readonly used: Uint8Array;
  private readonly plan: Plan;
  private readonly plain: PlainNumbers;
  /** For each kind of remark, how often it applies and the offset of the first row. */
  private readonly remarks = new Map<string, { count: number; start: number }>();

  constructor(plan: Plan) {
    const { reader, body, columns, decimal, limits } = plan;
    const sampledBytes = body[body.length - 1].start - body[0].start;
    const expected =
      sampledBytes && (1.05 * body.length * (reader.bytes.length - body[0].start)) / sampledBytes;
    this.plan = plan;
    this.plain = new PlainNumbers(decimal);
    this.table = new TableBuilder(columns.length, Math.ceil(expected), limits);
    this.used = new Uint8Array(columns.length);
  }

  /** Reads every row, and returns the warnings. */
  read(): Warning[] {
    const { reader, layout, body, columns } = this.plan;
    const { table } = this;
    let [blank, empty, gapStart, lastStart] = [0, 0, 0, 0];
    let footer: Warning | undefined;
    this.noteLeadingGap();
    for (reader.position = body[0].start; reader.next();) {
      const { start } = reader;
      if (reader.isComment) {
        if (reader.filled === layout.needed && layout.needed > 1 && this.holdsNumbers())
          this.remark(COMMENT, start);
      } else if (reader.filled === 0) {
        if (blank + empty === 0) gapStart = start;
        if (reader.count >= layout.needed) empty++;
        else blank++;
      } else {
        const at = table.reserve(empty + 1);
        const fault = this.readRow(at + empty * columns.length);
        if (fault !== undefined) {
          footer = table.rows > 0 ? readFooter(reader, layout, blank + empty > 0) : undefined;
          if (footer) break;
          throw reader.error('bad-file', fault, start);
        }
        if (empty > 0) {
          table.real.fill(NaN, at, at + empty * columns.length);
          this.remark(EMPTY, gapStart, empty);
        }
        if (blank > 0 && layout.kinds.length === 1) this.remark(BLANK, gapStart, blank);
        table.rows += empty + 1;
        blank = empty = 0;
        lastStart = start;
      }
    }
    if (empty > 0 && !footer) this.remark(OUTSIDE, gapStart, empty);
    if (table.rows > 1 && layout.kinds[0] !== 'number' && isSummary(reader.moveTo(lastStart)))
      this.remark(SUMMARY, lastStart);
    const warnings = [...this.remarks].map(([text, { count, start }]): Warning => {
      const place = `${count > 1 ? `${count} in all, from ` : ''}line ${reader.lineNumber(start)}`;
      return {
        code: text === COMMENT || text === OUTSIDE ? 'ignored' : 'assumed',
        message: text.replace('@', place),
      };
    });
    return footer ? [...warnings, footer] : warnings;
  }

  /** Notes rows of empty cells or dashes between the header and the data. */
  private noteLeadingGap(): void {
    const { reader, layout, from, above, body } = this.plan;
    const header = above.filter(({ texts }) => texts > 0).at(-1);
    reader.position = header ? reader.moveTo(header.start).position : from;
    while (reader.position < body[0].start && reader.next()) {
      if (!reader.isComment && reader.count >= layout.needed) this.remark(OUTSIDE, reader.start);
    }
  }

  private holdsNumbers(): boolean {
    const { reader, columns } = this.plan;
    return outline(reader).numbers >= Math.max(columns.length - 1, 1);
  }

  private remark(text: string, start: number, count = 1): void {
    const earlier = this.remarks.get(text);
    if (earlier) earlier.count += count;
    else this.remarks.set(text, { count, start });
  }

  /** Stores the current row from index `at`. Returns what is wrong with it, if anything. */
  private readRow(at: number): string | undefined {
    const { reader, layout, columns } = this.plan;
    if (reader.count < layout.needed || reader.filled > layout.kinds.length) return this.describeRagged();
    if (layout.kinds[0] === 'dated' && reader.bytes[reader.spans[0]] > 0x40 && isSummary(reader))
      return `the summary row ${quote(reader.line())} lies among the data. Remove it.`;
    const { plain, used } = this;
    const { real } = this.table;
    for (let i = 0; i < columns.length; i++) {
      if (reader.isEmpty(columns[i])) real[at + i] = NaN;
      else {
        if (plain.accepts(reader, columns[i])) real[at + i] = plain.value();
        else if (!this.readUnusual(reader.cell(columns[i]), at + i)) return this.describeStray(columns[i]);
        used[i] = 1;
      }
    }
    return undefined;
  }

  private readUnusual(text: string, index: number): boolean {
    const { decimal, decimalGiven, reader } = this.plan;
    const parts = isMissing(text) ? [NaN] : numberOf(text, decimal);
    if (!parts) return false;
    this.table.real[index] = parts[0];
    if (parts.length === 2) this.table.setImaginary(index, parts[1]);
    if (decimal === 'comma' && !decimalGiven && /^[+-]?\d+\.\d{3}$/.test(text))
      this.remark(THOUSANDS, reader.start);
    return true;
  }

  private describeRagged(): string {
    const { reader, layout } = this.plan;
    const hint =
      this.table.rows === 0
        ? ' If it is no part of the table, pass over it with --skip-rows (the skipRows option).'
        : reader.delimiter === delimiters.comma && layout.needed === 2
          ? ' If the commas are decimal commas, give --decimal comma (the decimal option).'
          : '';
    const count = reader.count < layout.needed ? reader.count : reader.filled;
    return `the row ${quote(reader.line())} has ${counted(count, 'cell')}, but the table has ${counted(layout.needed, 'column')}.${hint}`;
  }

  private describeStray(column: number): string {
    const { reader, names, decimal } = this.plan;
    const text = reader.cell(column);
    const hint = isNumber(text)
      ? `The decimal mark is taken to be a ${decimal}; --decimal (the decimal option) sets it for the whole file.`
      : 'Correct the cell, choose other columns with --columns, or pass over the lines above the table with --skip-rows (the columns and skipRows options).';
    return `expected a number in ${describeColumn(column, names)}, but found ${quote(text)}. ${hint}`;
  }
}
