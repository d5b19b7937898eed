import { encode } from 'fast-png';
import type { Box } from './page/box.js';
import { element } from './page/svg.js';
import type { Rasterizer } from './rasterizer.js';

/** Pixels that fill a box of whole pixels. */
export interface Raster {
  readonly box: Box;
  /** Red, green, blue and alpha, row after row; not premultiplied. */
  readonly pixels: Uint8ClampedArray;
}

/** Rasters between two sheets of SVG elements. */
export interface Drawing {
  readonly under?: string;
  readonly rasters: readonly Raster[];
  readonly over: string;
}

/** A drawing on a white page. */
export interface Figure extends Drawing {
  readonly width: number;
  readonly height: number;
}

/** A transparent raster. */
export function emptyRaster(box: Box): Raster {
  return { box, pixels: new Uint8ClampedArray(4 * box.width * box.height) };
}

/** Makes a pixel opaque in the colour 0xrrggbb. */
export function setPixel({ pixels }: Raster, pixel: number, color: number): void {
  pixels[4 * pixel] = color >> 16;
  pixels[4 * pixel + 1] = (color >> 8) & 255;
  pixels[4 * pixel + 2] = color & 255;
  pixels[4 * pixel + 3] = 255;
}

function svgDocument({ width, height }: Figure, content: string): string {
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': 'DejaVu Sans, Verdana, Arial, sans-serif',
  };
  return element('svg', attributes, `\n${content}`);
}

function embed({ box, pixels }: Raster): string {
  const png = encode({ width: box.width, height: box.height, data: pixels }, { zlib: { level: 6 } });
  let binary = '';
  for (let at = 0; at < png.length; at += 8192) binary += String.fromCharCode(...png.subarray(at, at + 8192));
  return element('image', { ...box, 'xlink:href': `data:image/png;base64,${btoa(binary)}` });
}

/** A figure as an SVG document. */
export function figureToSvg(figure: Figure): string {
  const { width, height, under = '', rasters, over } = figure;
  const paper = element('rect', { width, height, fill: '#ffffff' });
  return svgDocument(figure, paper + under + rasters.map(embed).join('') + over);
}

function blend(page: Uint8ClampedArray, pageWidth: number, raster: Raster, premultiplied: boolean): void {
  const { box, pixels } = raster;
  for (let row = 0, from = 0; row < box.height; row++) {
    let to = 3 * ((box.y + row) * pageWidth + box.x);
    for (let column = 0; column < box.width; column++, from += 4, to += 3) {
      const alpha = pixels[from + 3] / 255;
      if (alpha === 0) continue;
      const weight = premultiplied ? 1 : alpha;
      for (let c = 0; c < 3; c++) page[to + c] = weight * pixels[from + c] + (1 - alpha) * page[to + c];
    }
  }
}

/** A figure as a PNG file. */
export function figureToPng(figure: Figure, rasterizer: Rasterizer): Uint8Array {
  const { width, height } = figure;
  const page = new Uint8ClampedArray(3 * width * height).fill(255);
  const addSheet = (content: string | undefined): void => {
    if (!content) return;
    const { buffer, byteOffset, length } = rasterizer.rasterize(svgDocument(figure, content));
    const pixels = new Uint8ClampedArray(buffer, byteOffset, length);
    blend(page, width, { box: { x: 0, y: 0, width, height }, pixels }, true);
  };
  addSheet(figure.under);
  for (const raster of figure.rasters) blend(page, width, raster, false);
  addSheet(figure.over);
  return encode({ width, height, data: page, channels: 3 }, { zlib: { level: 6 } });
}
