import { escapeXml } from '@fieldloom/core/internal';
import { element, INK, rounded, type Attributes } from './svg.js';

/** Advances in DejaVu Sans from the space to the tilde, in hundredths of the font size. */
const asciiWidths = [
  32, 41, 46, 84, 64, 96, 78, 28, 40, 40, 50, 84, 32, 37, 32, 34, 64, 64, 64, 64, 64, 64, 64, 64, 64, 64, 34,
  34, 84, 84, 84, 54, 100, 69, 69, 70, 78, 64, 58, 78, 76, 30, 30, 66, 56, 87, 75, 79, 61, 79, 70, 64, 62, 74,
  69, 99, 69, 62, 69, 40, 34, 40, 84, 50, 50, 62, 64, 55, 64, 62, 36, 64, 64, 28, 28, 58, 28, 98, 64, 62, 64,
  64, 42, 53, 40, 64, 60, 82, 60, 60, 53, 64, 34, 64, 84,
];

/** Beyond ASCII, a bound for each kind of character. */
function characterWidth(character: string): number {
  const ascii = asciiWidths[character.charCodeAt(0) - 32] as number | undefined;
  if (ascii !== undefined) return ascii;
  if (/[⁰¹²³⁴-⁹]/.test(character)) return 41;
  if (character === '⁻') return 53;
  if (/[−×°µÀ-ÅÇ-åç-ÿ\u0391-\u03c9]/.test(character)) return 85;
  return character === '…' ? 100 : 135;
}

/** How wide a line of text is, at most. */
export function textWidth(text: string, font: number): number {
  let width = 0;
  for (const character of text) width += characterWidth(character);
  return (width * font) / 100;
}

/** A line of text with its size. */
export interface Label {
  readonly text: string;
  readonly font: number;
}

/** Text that fits a width: first set smaller, then with its middle left out, as names often differ at the end. */
export function fitLabel(given: string, font: number, width: number): Label {
  const text = given.replace(/\s+/g, ' ').trim();
  const size = Math.max(0.75 * font, Math.min(font, (font * width) / (textWidth(text, font) || 1)));
  if (textWidth(text, size) <= width + 1e-6) return { text, font: size };
  const characters = [...text];
  for (let kept = Math.min(characters.length - 1, Math.ceil((4 * width) / size)); kept > 0; kept--) {
    const tail = Math.floor(0.4 * kept);
    const parts = [...characters.slice(0, kept - tail), '…', ...characters.slice(characters.length - tail)];
    if (textWidth(parts.join(''), size) <= width) return { text: parts.join(''), font: size };
  }
  return { text: '', font: size };
}

/** A `<text>` element whose height is centred on y. `angle` turns it clockwise about (x, y), in degrees. */
export function drawText(
  { text, font }: Label,
  x: number,
  y: number,
  anchor: 'start' | 'middle' | 'end' = 'middle',
  angle = 0,
  look: Attributes = {},
): string {
  const transform = angle === 0 ? undefined : `rotate(${[angle, x, y].map(rounded).join(' ')})`;
  const attributes = {
    x,
    y: y + 0.35 * font,
    'font-size': font,
    'text-anchor': anchor,
    fill: INK,
    transform,
    ...look,
  };
  return text && element('text', attributes, escapeXml(text));
}
