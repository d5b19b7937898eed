import { toHex } from '../color/colormaps.js';
import { element, stroke, through, type Style } from './svg.js';
import { drawText, fitLabel, textWidth, type Label } from './text.js';

/** What one colour stands for. */
export interface LegendEntry {
  readonly label: string;
  readonly color: number;
  readonly mark: 'line' | 'patch';
  /** An SVG dash array. */
  readonly dashes?: string;
}

/** Entries in a table that is read row by row. */
export interface Legend {
  readonly width: number;
  readonly height: number;
  readonly draw: (x: number, y: number) => string;
}

// In units of the font size.
const MARK_ROOM = 2.3;
const COLUMN_GAP = 1.3;
const ROW_HEIGHT = 1.5;

function drawMark({ mark, color, dashes }: LegendEntry, x: number, y: number, { font, line }: Style): string {
  if (mark === 'line')
    return stroke(through([x, y], [x + 1.8 * font, y]), toHex(color), 1.3 * line, {
      'stroke-dasharray': dashes,
    });
  return element('rect', { x, y: y - font / 2, width: 1.8 * font, height: font, fill: toHex(color) });
}

/** Lays a legend out within a size. Where the entries do not all fit, the last place counts the rest. */
export function layOutLegend(
  entries: readonly LegendEntry[],
  width: number,
  height: number,
  style: Style,
): Legend {
  const { font } = style;
  const maxRows = Math.floor(height / (ROW_HEIGHT * font));
  const room = width - MARK_ROOM * font;
  if (entries.length === 0 || maxRows < 1 || room < 4 * font) return { width: 0, height: 0, draw: () => '' };

  const widest = entries.reduce((most, { label }) => Math.max(most, textWidth(label, font)), 0);
  const labelWidth = Math.min(
    room,
    entries.length > maxRows ? Math.min(Math.max(widest, 6 * font), 16 * font) : widest,
  );
  const pitch = labelWidth + (MARK_ROOM + COLUMN_GAP) * font;
  const maxColumns = Math.max(1, Math.floor((width + COLUMN_GAP * font) / pitch));
  const places = Math.min(entries.length, maxRows * maxColumns);
  const rows = Math.ceil(places / maxColumns);
  const columns = Math.ceil(places / rows);
  const label = (text: string): Label => fitLabel(text, font, labelWidth);
  const drawPlace = (place: number, left: number, top: number): string => {
    const x = left + (place % columns) * pitch;
    const y = top + (Math.floor(place / columns) + 0.5) * ROW_HEIGHT * font;
    if (place === places - 1 && places < entries.length)
      return drawText(label(`+ ${entries.length - place} more`), x, y, 'start');
    const entry = entries[place];
    return drawMark(entry, x, y, style) + drawText(label(entry.label), x + MARK_ROOM * font, y, 'start');
  };
  return {
    width: columns * pitch - COLUMN_GAP * font,
    height: rows * ROW_HEIGHT * font,
    draw: (x, y) =>
      element(
        'g',
        { class: 'legend' },
        Array.from({ length: places }, (_, i) => drawPlace(i, x, y)).join(''),
      ),
  };
}
