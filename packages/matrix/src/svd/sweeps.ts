import type { Matrix } from '../matrix.js';
import type { Bidiagonal } from './bidiagonalise.js';

/**
 * An unreduced part of a bidiagonal matrix, walked from `start` to `end`. Walking upwards is walking down
 * the transpose, so `left` and `right` are then exchanged.
 */
export interface Block extends Bidiagonal {
  readonly start: number;
  readonly end: number;
  readonly step: number;
  /** `above[i + link]` joins diagonal entries i and i + step. */
  readonly link: number;
  /** Real singular vectors as rows, if they are wanted. */
  readonly left: Matrix | undefined;
  readonly right: Matrix | undefined;
}

/** The plane rotation that takes a pair of numbers to (length, 0). */
class Rotation {
  cosine = 1;
  sine = 0;

  /** Aims at the pair, and returns its length. */
  aim(x: number, y: number): number {
    // Scaling first keeps the rotation orthogonal even for subnormal numbers.
    const scale = Math.max(Math.abs(x), Math.abs(y));
    const along = scale === 0 ? 1 : x / scale;
    const across = scale === 0 ? 0 : y / scale;
    const length = Math.sqrt(along * along + across * across);
    this.cosine = along / length;
    this.sine = across / length;
    return length * scale;
  }

  turnRows({ columns, re }: Matrix, first: number, second: number): void {
    const { cosine, sine } = this;
    const end = (first + 1) * columns;
    for (let i = first * columns, j = second * columns; i < end; i++, j++) {
      const x = re[i];
      const y = re[j];
      re[i] = cosine * x + sine * y;
      re[j] = cosine * y - sine * x;
    }
  }
}

/** One implicit QR step, which chases a bulge from the start of the block to its end. */
export function shiftedSweep(block: Block, shift: number): void {
  const { diagonal, above, start, end, step, link, left, right } = block;
  const rotation = new Rotation();
  const head = diagonal[start];
  let kept = (Math.abs(head) - shift) * (Math.sign(head) + shift / head);
  let bulge = above[start + link];
  for (let i = start; i !== end; i += step) {
    const next = i + step;
    const length = rotation.aim(kept, bulge);
    if (i !== start) above[i - step + link] = length;
    if (right) rotation.turnRows(right, i, next);
    const joint = rotation.cosine * above[i + link] - rotation.sine * diagonal[i];
    const corner = rotation.cosine * diagonal[next];
    diagonal[i] = rotation.aim(
      rotation.cosine * diagonal[i] + rotation.sine * above[i + link],
      rotation.sine * diagonal[next],
    );
    if (left) rotation.turnRows(left, i, next);
    kept = rotation.cosine * joint + rotation.sine * corner;
    diagonal[next] = rotation.cosine * corner - rotation.sine * joint;
    if (next === end) break;
    bulge = rotation.sine * above[next + link];
    above[next + link] *= rotation.cosine;
  }
  above[end - step + link] = kept;
}

/** Demmel and Kahan's step without a shift. It never subtracts, so tiny values keep their digits. */
export function unshiftedSweep({ diagonal, above, start, end, step, link, left, right }: Block): void {
  const ofColumns = new Rotation();
  const ofRows = new Rotation();
  for (let i = start; i !== end; i += step) {
    const length = ofColumns.aim(diagonal[i] * ofColumns.cosine, above[i + link]);
    if (i !== start) above[i - step + link] = ofRows.sine * length;
    diagonal[i] = ofRows.aim(ofRows.cosine * length, diagonal[i + step] * ofColumns.sine);
    if (right) ofColumns.turnRows(right, i, i + step);
    if (left) ofRows.turnRows(left, i, i + step);
  }
  const corner = diagonal[end] * ofColumns.cosine;
  diagonal[end] = corner * ofRows.cosine;
  above[end - step + link] = corner * ofRows.sine;
}
