import type { Image } from '@fieldloom/core';
import { formatNumber, sampleLayouts } from '@fieldloom/core/internal';
import { labelOf, type Lattice, type Mesh, type Plane } from '@fieldloom/render/internal';
import type { Reading } from '../chart/Chart.js';
import { valuesAt, type Point, type Sight } from '../chart/viewport.js';
import { entryText, exactText } from '../number-text.js';
import type { PlaneLayer, PlanePresentation } from '../presentation.js';

/** How near the pointer must come to a node of a line, or to a point, in pixels. */
const REACH = 6;

/** The most bands that are read out. */
const MOST_BANDS = 4;

/** The cell under the pointer, and the nearest of its nodes. */
interface Hit {
  readonly cell: number;
  readonly node: number;
  readonly nodeAt: Point;
  readonly cellAt?: Point;
}

function hitLattice(lattice: Lattice, at: Point): Hit | undefined {
  const [column, row] = lattice.map((lines, side) =>
    lines.findIndex((line, i) => line !== lines[i + 1] && (at[side] - line) * (at[side] - lines[i + 1]) <= 0),
  );
  if (column < 0 || row < 0) return undefined;
  const [xs, ys] = lattice;
  const cellAt: Point = [(xs[column] + xs[column + 1]) / 2, (ys[row] + ys[row + 1]) / 2];
  const i = column + Number((at[0] - cellAt[0]) * (xs[column + 1] - xs[column]) > 0);
  const j = row + Number((at[1] - cellAt[1]) * (ys[row + 1] - ys[row]) > 0);
  return { cell: row * (xs.length - 1) + column, node: j * xs.length + i, nodeAt: [xs[i], ys[j]], cellAt };
}

function hitMesh(mesh: Mesh, [across, up]: Plane, [x, y]: Point, pixel: Point): Hit | undefined {
  const { points, triangles, triangleCells, fourthNodes } = mesh;
  const dx = (node: number): number => (points[3 * node + across] - x) / pixel[0];
  const dy = (node: number): number => (points[3 * node + up] - y) / pixel[1];
  const nearest = (
    nodes: ArrayLike<number>,
    cellOf: (at: number) => number,
    reach: number,
  ): Hit | undefined => {
    let [best, least] = [-1, reach ** 2];
    for (let at = 0; at < nodes.length; at++) {
      const distance = dx(nodes[at]) ** 2 + dy(nodes[at]) ** 2;
      if (distance <= least) [best, least] = [at, distance];
    }
    const node = nodes[best];
    return best < 0
      ? undefined
      : { node, cell: cellOf(best), nodeAt: [points[3 * node + across], points[3 * node + up]] };
  };
  const turn = (a: number, b: number): number => dx(a) * dy(b) - dx(b) * dy(a);
  const inFace = (): Hit | undefined => {
    for (let t = triangleCells.length - 1; t >= 0; t--) {
      const a = triangles[3 * t];
      const b = triangles[3 * t + 1];
      const c = triangles[3 * t + 2];
      const [least, most] = [
        Math.min(turn(a, b), turn(b, c), turn(c, a)),
        Math.max(turn(a, b), turn(b, c), turn(c, a)),
      ];
      if ((least >= 0 && most > 0) || (most <= 0 && least < 0))
        return nearest([a, b, c, fourthNodes[t] < 0 ? a : fourthNodes[t]], () => triangleCells[t], Infinity);
    }
    return undefined;
  };
  return (
    nearest(mesh.dots, (at) => mesh.dotCells[at], REACH) ??
    nearest(mesh.segments, (at) => mesh.segmentCells[at >> 1], REACH) ??
    inFace()
  );
}

function storedSamples({ width, height, bands, type, data, map }: Image, pixel: number): Reading['entries'] {
  if (bands > MOST_BANDS) return [];
  const isComplex = sampleLayouts[type].parts === 2;
  const texts = Array.from({ length: bands }, (_, band) =>
    entryText(data, band * width * height + pixel, isComplex),
  );
  return [[map ? 'stored' : bands > 1 ? 'bands' : 'value', texts.join(', ')]];
}

function readLayer({ item: { scalars }, image, lattice }: PlaneLayer, hit: Hit): Reading {
  const onCells = Boolean(scalars?.onCells) || (image !== undefined && lattice !== undefined);
  const index = onCells ? hit.cell : hit.node;
  const stored = image ? storedSamples(image, index) : [];
  const shown = scalars ? [[labelOf(scalars), exactText(scalars.values, index)] as const] : [];
  return {
    entries: [...stored, ...shown.filter(([name]) => name !== stored.at(0)?.[0])],
    mark: onCells ? hit.cellAt : hit.nodeAt,
  };
}

/** The data's own value under the pointer, in the uppermost layer that has one: that of the cell, or of its nearest node. */
export function readPlane({ layers, plane }: PlanePresentation, sight: Sight, pointer: Point): Reading {
  const at = valuesAt(sight, pointer);
  const { x, y, width, height } = sight;
  const pixel: Point = [(x.scale.max - x.scale.min) / width, (y.scale.max - y.scale.min) / height];
  let found: Reading | undefined;
  for (const layer of layers.toReversed().filter(({ item, image }) => item.scalars ?? image)) {
    const hit = layer.lattice ? hitLattice(layer.lattice, at) : hitMesh(layer.mesh, plane, at, pixel);
    found = hit && readLayer(layer, hit);
    if (found) break;
  }
  const coordinates = [x, y].map(({ label }, side) => {
    const digits = Math.max(1, Math.min(Math.ceil(Math.log10(Math.abs(at[side] / pixel[side]))) + 1, 15));
    const text = found?.mark
      ? formatNumber(found.mark[side], Math.max(digits, 6))
      : formatNumber(at[side], digits);
    return [label, text] as const;
  });
  return { entries: [...coordinates, ...(found?.entries ?? [])], mark: found?.mark };
}
