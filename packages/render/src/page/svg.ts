import type { Box } from './box.js';

/** The colour of text and axes. */
export const INK = '#1a1a1a';

/** The sizes that everything else follows, in pixels. */
export interface Style {
  readonly font: number;
  /** The width of axes and ticks: whole pixels, so that they are crisp. */
  readonly rule: number;
  /** The width of lines of data. */
  readonly line: number;
}

/** An element's attributes; those that are undefined are left out. */
export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** A coordinate, to a hundredth of a pixel. */
export function rounded(value: number): number {
  return Math.round(100 * value) / 100;
}

/** An SVG element. Attributes and content are markup: text from outside must be escaped first. */
export function element(name: string, attributes: Attributes, content?: string): string {
  const list = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${typeof value === 'number' ? rounded(value) : value}"`);
  return `<${name}${list.join('')}${content === undefined ? '/>' : `>${content}</${name}>`}\n`;
}

/** Path data through some points. */
export function through(...points: (readonly number[])[]): string {
  return `M${points.map(([x, y]) => `${rounded(x)} ${rounded(y)}`).join('L')}`;
}

/** A path that is stroked and not filled; nothing if `d` is empty. */
export function stroke(d: string, color: string, width: number, more: Attributes = {}): string {
  return d && element('path', { d, fill: 'none', stroke: color, 'stroke-width': width, ...more });
}

/** Attributes for lines of data, on which a step of no length shows as a dot. */
export const ROUND = { 'stroke-linecap': 'round', 'stroke-linejoin': 'round' };

/** Content cut off at a box. An inner viewport needs no id, which could clash when figures share a page. */
export function clipped(box: Box, content: string): string {
  const viewBox = `${box.x} ${box.y} ${box.width} ${box.height}`;
  return content && element('svg', { ...box, viewBox, overflow: 'hidden' }, `\n${content}`);
}

/** The middle of the crisp rule that lies nearest to a position. */
export function crisp(position: number, { rule }: Style): number {
  return Math.round(position - rule / 2) + rule / 2;
}
