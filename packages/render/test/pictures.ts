import { uniformField } from '@fieldloom/core';
import { renderPng, renderSvg } from '@fieldloom/render';
import { loadRasterizer } from '@fieldloom/render/node';
import { decode } from 'fast-png';

export const rasterizer = await loadRasterizer();
export const WHITE = [255, 255, 255];

/** matplotlib.cm.viridis(fraction, bytes=False), times 255 and rounded. */
export const viridis = {
  0: [68, 1, 84],
  0.25: [59, 82, 139],
  0.5: [33, 145, 140],
  0.75: [94, 201, 98],
  1: [253, 231, 37],
};

/** Options under which a pixel's red channel is 255 times the value, from 0 to 1. */
export const gray = { colormap: 'gray', range: [0, 1] };

/** The `<text>` elements of some SVG. */
export function textsOf(svg) {
  return [
    ...svg.matchAll(/<text x="(.*?)" y="(.*?)" font-size="(.*?)" text-anchor="(.*?)"(.*?)>(.*?)<\/text>/g),
  ].map(([, x, y, font, anchor, rest, markup]) => ({
    x: Number(x),
    y: Number(y),
    font: Number(font),
    anchor,
    turn: /rotate\((.*?)\)/.exec(rest)?.[1].split(' ').map(Number),
    markup,
    text: markup.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
  }));
}

export const wordsOf = (svg) => textsOf(svg).map(({ text }) => text);

/** The number that a tick's text spells, or NaN. */
export function numberOf(text) {
  const plain = text.replace(/^10(?=[⁻⁰¹²³⁴-⁹])/, '1×10').replace('×10', 'e');
  return Number(plain.normalize('NFKC').replaceAll('−', '-'));
}

/** The numbered ticks of the first group of a class, with the middle of each text. */
export function ticksOf(svg, name) {
  const group = new RegExp(`<g class="${name}">(.*?)</g>`, 's').exec(svg)[1];
  return textsOf(group)
    .map(({ text, x, y, font }) => ({ value: numberOf(text), x, y: y - 0.35 * font }))
    .filter(({ value }) => !Number.isNaN(value));
}

/** Where a value lies on the page, read off an axis's ticks as a reader would. */
export function readAxis(svg, name, side, value) {
  const ticks = ticksOf(svg, name);
  const [first, last] = [ticks[0], ticks.at(-1)];
  return first[side] + ((value - first.value) / (last.value - first.value)) * (last[side] - first[side]);
}

/** A figure as SVG and as pixels, with its warnings. */
export function draw(layers, options = {}) {
  const warnings = [];
  const sized = { size: [400, 300], ...options };
  let drawn;
  const svg = () => (drawn ??= renderSvg(layers, sized));
  const onWarning = (warning) => warnings.push(warning);
  const { width, height, data, channels } = decode(renderPng(layers, rasterizer, { ...sized, onWarning }));
  const pixel = (x, y) => {
    const start = channels * (Math.floor(y) * width + Math.floor(x));
    return [...data.subarray(start, start + 3)];
  };
  /** The count, centre and extent of the pixels whose colour passes a test. */
  const where = (passes) => {
    const found = { count: 0, x: 0, y: 0, left: width, right: 0, top: height, bottom: 0 };
    for (let i = 0; i < width * height; i++) {
      if (!passes(data[channels * i], data[channels * i + 1], data[channels * i + 2])) continue;
      const [x, y] = [i % width, Math.floor(i / width)];
      found.count++;
      found.x += (x + 0.5 - found.x) / found.count;
      found.y += (y + 0.5 - found.y) / found.count;
      [found.left, found.right] = [Math.min(found.left, x), Math.max(found.right, x + 1)];
      [found.top, found.bottom] = [Math.min(found.top, y), y + 1];
    }
    return { ...found, width: found.right - found.left, height: found.bottom - found.top };
  };
  const at = (x, y) => pixel(readAxis(svg(), 'x-axis', 'x', x), readAxis(svg(), 'y-axis', 'y', y));
  return {
    get svg() {
      return svg();
    },
    get words() {
      return wordsOf(svg());
    },
    warnings,
    width,
    height,
    data,
    pixel,
    where,
    at,
  };
}

export const isRed = (r, g, b) => r > g + 60 && r > b + 60;
export const isBlue = (r, g, b) => b > g + 60 && b > r + 60;
export const isDrawn = (r, g, b) => r + g + b < 765;

/** A function sampled on the unit square. */
export function square(valueAt, nodes = 11, options = {}) {
  const step = 1 / (nodes - 1);
  const values = Array.from({ length: nodes ** 2 }, (_, i) =>
    valueAt((i % nodes) * step, Math.floor(i / nodes) * step),
  );
  return uniformField(values, { dims: [nodes, nodes], spacing: [step, step], ...options });
}

export const array = (name, values, more = {}) => ({
  name,
  components: 1,
  values: Float64Array.from(values),
  ...more,
});

/** An unstructured field with one set of cells. */
export function mesh(points, type, cells, more = {}) {
  const ends = [0];
  for (const cell of cells) ends.push(ends.at(-1) + cell.length);
  const offsets = /poly|strip/.test(type) ? Uint32Array.from(ends) : undefined;
  const cellSets = [{ type, connectivity: Uint32Array.from(cells.flat()), offsets }];
  return {
    grid: { kind: 'unstructured', points: Float64Array.from(points.flat()), cellSets },
    nodeArrays: [],
    cellArrays: [],
    ...more,
  };
}

/** A sphere of quads, with repeated nodes at its poles. */
export function sphere(centre = [0, 0, 0], radius = 1, steps = 48) {
  const [points, quads] = [[], []];
  for (let j = 0; j <= steps; j++) {
    for (let i = 0; i < steps; i++) {
      const [polar, turn] = [(Math.PI * j) / steps, (2 * Math.PI * i) / steps];
      const unit = [Math.sin(polar) * Math.cos(turn), Math.sin(polar) * Math.sin(turn), Math.cos(polar)];
      points.push(unit.map((value, axis) => centre[axis] + radius * value));
      const [here, next] = [j * steps + i, j * steps + ((i + 1) % steps)];
      if (j < steps) quads.push([here, next, next + steps, here + steps]);
    }
  }
  return mesh(points, 'quad', quads);
}

export function image(width, height, bands, data, more = {}) {
  const type = data instanceof Uint8Array ? 'uint8' : 'float64';
  return { width, height, bands, type, data: type === 'uint8' ? data : Float64Array.from(data), ...more };
}
