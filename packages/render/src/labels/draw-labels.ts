import { toHex } from '../color/colormaps.js';
import type { Raster } from '../figure.js';
import { element, INK } from '../page/svg.js';
import { drawText } from '../page/text.js';
import type { PlacedLabel } from './place-labels.js';

const WHITE = '#ffffff';

/** Below this brightness, from 0 to 255, white has more contrast than ink. */
const DARK = 115;

function brightnessOf(red: number, green: number, blue: number): number {
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function brightnessAt(rasters: readonly Raster[], x: number, y: number): number {
  return rasters.reduce((beneath, { box, pixels }) => {
    const [column, row] = [Math.floor(x - box.x), Math.floor(y - box.y)];
    if (column < 0 || row < 0 || column >= box.width || row >= box.height) return beneath;
    const [red, green, blue, alpha] = pixels.subarray(4 * (row * box.width + column));
    return beneath + (alpha / 255) * (brightnessOf(red, green, blue) - beneath);
  }, 255);
}

function drawLabel(label: PlacedLabel, rasters: readonly Raster[]): string {
  const { x, y, along, width, font, color } = label;
  const behind = [-0.45, -0.2, 0, 0.2, 0.45].flatMap((share) =>
    [-0.35 * font, 0.35 * font].map((down) =>
      brightnessAt(
        rasters,
        x + share * width * along[0] - down * along[1],
        y + share * width * along[1] + down * along[0],
      ),
    ),
  );
  const isLight =
    color === undefined
      ? behind.reduce((sum, each) => sum + each) / behind.length < DARK
      : brightnessOf(color >> 16, (color >> 8) & 255, color & 255) > 1.5 * DARK;
  const blendsIn = behind.some((each) => (isLight ? each > 1.4 * DARK : each < 0.6 * DARK));
  return drawText(label, x, y, 'middle', (Math.atan2(along[1], along[0]) * 180) / Math.PI, {
    fill: color === undefined ? (isLight ? WHITE : INK) : toHex(color),
    stroke: isLight ? INK : WHITE,
    'stroke-width': font / 5,
    'stroke-opacity': blendsIn ? 0.9 : 0.4,
  });
}

/** Labels as text: white on dark colours and in ink on light ones, with a rim that is strong where the two meet. */
export function drawLabels(labels: readonly PlacedLabel[], rasters: readonly Raster[]): string {
  const rim = { 'paint-order': 'stroke', 'stroke-linejoin': 'round' };
  const texts = labels.map((label) => drawLabel(label, rasters)).join('');
  return texts && element('g', { class: 'labels', ...rim }, `\n${texts}`);
}
