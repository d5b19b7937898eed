import { FieldloomError } from '@fieldloom/core';

/** How far past its ends an axis still holds a point, as a share of its length: float32 rounding. */
const SLACK = 1e-7;

/** One axis of a uniform or rectilinear grid, with the interval on it that was last found. */
export class BoxAxis {
  /** The interval's ends. They are NaN until one is found. */
  low = NaN;
  high = NaN;
  inverseWidth = 0.0;
  /** Where the values at `low` start, and how much further on those at `high` do. */
  offset = 0;
  readonly stride: number;
  /** 1, or 0 for an axis with no length, along which nothing moves. */
  readonly freedom: number;
  readonly min: number;
  readonly max: number;
  private index = 0;
  private readonly rising: Float64Array;
  private readonly firstOffset: number;
  private readonly slack: number;
  private readonly intervalsPerUnit: number;

  /** `positions` may rise or fall. `thickness` is how far from an axis with no length a point may lie. */
  constructor(name: string, positions: Float64Array, stride: number, thickness: number) {
    const last = positions.length - 1;
    const falls = positions[last] < positions[0];
    const rising = falls ? positions.slice().reverse() : positions;
    if (!rising.every((position, i) => Number.isFinite(position) && (i === 0 || position >= rising[i - 1]))) {
      throw new FieldloomError(
        'bad-input',
        `the grid's ${name} positions must be finite, and all rise or all fall.`,
      );
    }
    this.rising = rising;
    this.min = rising[0];
    this.max = rising[last];
    this.freedom = this.max > this.min ? 1 : 0;
    this.stride = !this.freedom ? 0 : falls ? -stride : stride;
    this.firstOffset = falls ? last * stride : 0;
    this.slack = this.freedom ? SLACK * (this.max - this.min) : thickness + SLACK * Math.abs(this.min);
    this.intervalsPerUnit = last / (this.max - this.min);
  }

  /** Makes the interval that holds `x` the current one; false if there is none. */
  find(x: number): boolean {
    const { rising, min, max, slack } = this;
    if (!(x >= min - slack && x <= max + slack)) return false;
    if (!this.freedom) {
      this.low = min - slack;
      this.high = max + slack;
      return true;
    }
    const lastInterval = rising.length - 2;
    // The guess is right on an even axis.
    let index = Math.min(Math.max(((x - min) * this.intervalsPerUnit) | 0, 0), lastInterval);
    if (x < rising[index] || x > rising[index + 1]) {
      index = 0;
      for (let end = lastInterval; index < end;) {
        const middle = (index + end + 1) >> 1;
        if (rising[middle] <= x) index = middle;
        else end = middle - 1;
      }
    }
    this.index = index;
    this.low = rising[index];
    this.high = rising[index + 1];
    this.inverseWidth = this.high > this.low ? 1 / (this.high - this.low) : 0;
    this.offset = this.firstOffset + index * this.stride;
    return true;
  }

  /** How far a point in the current interval may move without passing over a whole one. */
  reach(x: number): number {
    if (!this.freedom) return Infinity;
    const { rising, index, low, high } = this;
    let reach = high > low ? high - low : this.max - this.min;
    if (index > 0 && rising[index - 1] < low) reach = Math.min(reach, x - rising[index - 1]);
    if (index + 2 < rising.length && rising[index + 2] > high) reach = Math.min(reach, rising[index + 2] - x);
    return reach;
  }
}
