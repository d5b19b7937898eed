import type { Image, RunOptions } from '@fieldloom/core';
import { bandOf } from './heights.js';

/** The plane z = level + a (x − centreX) + b (y − centreY). Unlike a·x + b·y + c, it subtracts without loss. */
export interface CentredPlane {
  readonly a: number;
  readonly b: number;
  readonly centreX: number;
  readonly centreY: number;
  readonly level: number;
}

/** Calls `visit` with the columns and heights of each row's usable pixels. The arrays are reused. */
function eachRow(
  image: Image,
  band: number,
  gate: Uint8Array,
  visit: (columns: Int32Array, heights: Float64Array, count: number, y: number) => void,
): void {
  const { width, height } = image;
  const values = bandOf(image, band);
  const columns = new Int32Array(width);
  const heights = new Float64Array(width);
  for (let y = 0; y < height; y++) {
    heights.set(values.subarray(y * width, (y + 1) * width));
    let count = 0;
    for (let x = 0; x < width; x++) {
      if (gate[y * width + x] === 0 || !Number.isFinite(heights[x])) continue;
      columns[count] = x;
      heights[count++] = heights[x];
    }
    if (count > 0) visit(columns, heights, count, y);
  }
}

/** The usable pixels' mean position and height, and whether they span 0, 1 or 2 dimensions, which is found exactly. */
function survey(
  image: Image,
  band: number,
  gate: Uint8Array,
): { centre: number[]; span: number } | undefined {
  let first: number[] | undefined;
  const total = { count: 0, x: 0, y: 0, rise: 0 };
  const line = { span: 0, dx: 0, dy: 0 };
  eachRow(image, band, gate, (columns, heights, count, y) => {
    const [firstX, firstY, firstHeight] = (first ??= [columns[0], y, heights[0]]);
    for (let i = 0; i < count && line.span < 2; i++) {
      const dx = columns[i] - firstX;
      const dy = y - firstY;
      if (line.span === 0 && (dx !== 0 || dy !== 0)) Object.assign(line, { span: 1, dx, dy });
      else if (dx * line.dy !== dy * line.dx) line.span = 2;
    }
    let columnSum = 0;
    let rise = 0;
    for (let i = 0; i < count; i++) {
      columnSum += columns[i];
      rise += heights[i] - firstHeight;
    }
    total.count += count;
    total.x += columnSum;
    total.y += y * count;
    total.rise += rise;
  });
  const { count, x, y, rise } = total;
  return first && { centre: [x / count, y / count, first[2] + rise / count], span: line.span };
}

/**
 * The least-squares plane through the finite heights of a band that the gate lets through, if there are any.
 * Of the planes that fit pixels on one line equally well, it is the least steep.
 */
export function fitBand(
  image: Image,
  band: number,
  gate: Uint8Array,
  { onWarning }: RunOptions,
): CentredPlane | undefined {
  const found = survey(image, band, gate);
  if (!found) return undefined;
  const [centreX, centreY, level] = found.centre;
  // Moments about the centre, summed by rows, lose nothing to a large offset or a large image.
  const moments = { xx: 0, xy: 0, yy: 0, xz: 0, yz: 0 };
  eachRow(image, band, gate, (columns, heights, count, y) => {
    let sumX = 0;
    let sumZ = 0;
    let sumXX = 0;
    let sumXZ = 0;
    for (let i = 0; i < count; i++) {
      const dx = columns[i] - centreX;
      const dz = heights[i] - level;
      sumX += dx;
      sumZ += dz;
      sumXX += dx * dx;
      sumXZ += dx * dz;
    }
    const dy = y - centreY;
    moments.xx += sumXX;
    moments.xy += sumX * dy;
    moments.yy += count * dy * dy;
    moments.xz += sumXZ;
    moments.yz += sumZ * dy;
  });
  const { xx, xy, yy, xz, yz } = moments;
  if (found.span === 2) {
    const determinant = xx * yy - xy * xy;
    return {
      a: (xz * yy - yz * xy) / determinant,
      b: (yz * xx - xz * xy) / determinant,
      centreX,
      centreY,
      level,
    };
  }
  if (found.span < Number(image.width > 1) + Number(image.height > 1)) {
    onWarning?.({
      code: 'assumed',
      message: `The usable pixels of band ${band} lie on one line, so the least steep of the planes that fit is used.`,
    });
  }
  const spread = xx + yy || 1;
  return { a: xz / spread, b: yz / spread, centreX, centreY, level };
}
