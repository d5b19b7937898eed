import UPNG from 'upng-js';

const [WIDTH, HEIGHT] = [480, 360];
const MOST_BYTES = 25 * 1024;
/** The sizes of palette to try, until the file is small enough. Fewer colours would show as bands. */
const PALETTES = [255, 160, 112, 80, 56, 40, 28, 20, 16];
/** Samples along each side of a pixel. */
const SAMPLES = 3;
/** The share of the frame that a subject on a white ground takes. */
const FILL = 0.9;

interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly rgba: Uint8Array;
}

type Stretch = readonly [start: number, length: number];

const places = ([start, length]: Stretch): number[] => Array.from({ length }, (_, i) => start + i);

function longestStretch(within: Stretch, holds: (place: number) => boolean): Stretch {
  let [best, length]: [Stretch, number] = [[0, 0], 0];
  for (const place of places(within)) {
    length = holds(place) ? length + 1 : 0;
    if (length > best[1]) best = [place + 1 - length, length];
  }
  return best;
}

/** Where the data is drawn. White gaps part it from the colour bar, the title and the legend. */
function subjectOf({ width, height, rgba }: Pixels): { xs: Stretch; ys: Stretch; solid: boolean } {
  const inked = (x: number, y: number): boolean => {
    const at = 4 * (y * width + x);
    return Math.min(rgba[at], rgba[at + 1], rgba[at + 2]) < 253;
  };
  const rows = places([0, height]);
  const wide = longestStretch([0, width], (x) => rows.some((y) => inked(x, y)));
  const ys = longestStretch([0, height], (y) => places(wide).some((x) => inked(x, y)));
  const xs = longestStretch(wide, (x) => places(ys).some((y) => inked(x, y)));
  const edge = places(xs).filter((x) => inked(x, ys[0] + 2));
  return { xs, ys, solid: edge.length > 0.95 * xs[1] };
}

/** The subject in the middle of the frame, which a colour map fills. */
function framed(pixels: Pixels): Uint8ClampedArray<ArrayBuffer> {
  const { xs, ys, solid } = subjectOf(pixels);
  const ratios = [xs[1] / WIDTH, ys[1] / HEIGHT];
  const scale = solid ? 0.99 * Math.min(...ratios) : Math.max(...ratios) / FILL;
  const source = (place: number, size: number, [start, length]: Stretch): number => {
    const offset = Math.floor(length / 2 + (place - size / 2) * scale);
    return offset >= 0 && offset < length ? start + offset : NaN;
  };
  return new Uint8ClampedArray(4 * WIDTH * HEIGHT).map((_, i) => {
    const [column, row] = [(i >> 2) % WIDTH, Math.floor(i / 4 / WIDTH)];
    let sum = 0;
    for (let sample = 0; sample < SAMPLES ** 2; sample++) {
      const x = source(column + (sample % SAMPLES) / SAMPLES, WIDTH, xs);
      const y = source(row + Math.floor(sample / SAMPLES) / SAMPLES, HEIGHT, ys);
      sum += Number.isNaN(x + y) ? 255 : pixels.rgba[4 * (y * pixels.width + x) + (i % 4)];
    }
    return sum / SAMPLES ** 2;
  });
}

/** A small PNG of what a figure without axes shows. */
export function thumbnailOf(figure: Uint8Array): Uint8Array {
  const image = UPNG.decode(Uint8Array.from(figure).buffer);
  const { buffer } = framed({ ...image, rgba: new Uint8Array(UPNG.toRGBA8(image)[0]) });
  let file = new Uint8Array();
  for (const colours of PALETTES) {
    file = new Uint8Array(UPNG.encode([buffer], WIDTH, HEIGHT, colours));
    if (file.length <= MOST_BYTES) break;
  }
  return file;
}
