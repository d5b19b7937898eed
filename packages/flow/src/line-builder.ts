import type { DataArray, Field, FloatArray, Limits, UnstructuredGrid } from '@fieldloom/core';
import { checkSize, maxBytesOf, type VectorArray } from '@fieldloom/core/internal';
import type { Particle } from './integrator.js';

function resized<Values extends FloatArray>(values: Values, length: number): Values {
  const result = new (values.constructor as new (length: number) => Values)(length);
  result.set(values);
  return result;
}

/** The first values of an array; copied only if that frees much. */
function trimmed(values: FloatArray, length: number): FloatArray {
  return length < 0.75 * values.length ? values.slice(0, length) : values.subarray(0, length);
}

function reverseTuples(values: FloatArray, width: number, first: number, last: number): void {
  for (let a = width * first, b = width * last; a < b; a += width, b -= width) {
    for (let i = 0; i < width; i++) {
      const value = values[a + i];
      values[a + i] = values[b + i];
      values[b + i] = value;
    }
  }
}

/** Gathers the points of a known number of paths, one path after another, as polylines with velocity and time. */
export class LineBuilder {
  private count = 0;
  private lines = 0;
  private points = new Float64Array(0);
  private times = new Float64Array(0);
  private velocities: FloatArray;
  private readonly offsets: Uint32Array;
  private readonly vectors: VectorArray;
  private readonly limits: Limits | undefined;

  /** The velocity takes its name, unit and type from `vectors`. */
  constructor(lineCount: number, vectors: VectorArray, limits?: Limits) {
    this.offsets = new Uint32Array(lineCount + 1);
    this.velocities = vectors.values.slice(0, 0);
    this.vectors = vectors;
    this.limits = limits;
  }

  /** Adds a particle's present state to the current line. */
  add({ position, velocity, time }: Particle): void {
    if (this.count === this.times.length) this.grow();
    const { points, velocities } = this;
    for (let i = 0, at = 3 * this.count; i < 3; i++, at++) {
      points[at] = position[i];
      velocities[at] = velocity[i];
    }
    this.times[this.count++] = time;
  }

  /** How many points the current line has. */
  get lineSize(): number {
    return this.count - this.offsets[this.lines];
  }

  /** Turns the current line round. */
  reverseLine(): void {
    const [first, last] = [this.offsets[this.lines], this.count - 1];
    reverseTuples(this.points, 3, first, last);
    reverseTuples(this.velocities, 3, first, last);
    reverseTuples(this.times, 1, first, last);
  }

  /** Ends the current line, and starts the next. */
  endLine(): void {
    this.offsets[++this.lines] = this.count;
  }

  /** The lines, once all have ended. */
  toField(cellArrays: DataArray[]): Field<UnstructuredGrid> {
    const { count, offsets } = this;
    const connectivity = new Uint32Array(count);
    for (let i = 0; i < count; i++) connectivity[i] = i;
    const { unit } = this.vectors;
    return {
      grid: {
        kind: 'unstructured',
        points: trimmed(this.points, 3 * count),
        cellSets: [{ type: 'polyline', connectivity, offsets }],
      },
      nodeArrays: [
        {
          name: 'velocity',
          ...(unit ? { unit } : {}),
          components: 3,
          values: trimmed(this.velocities, 3 * count),
        },
        { name: 'time', components: 1, values: trimmed(this.times, count) },
      ],
      cellArrays,
    };
  }

  /** Makes room for all lines if they go on as they began, so that little is copied. */
  private grow(): void {
    const { count, lines } = this;
    checkSize(24 * (count + 1), 'the points of the lines', this.limits);
    const foreseen = lines < 50 ? 2 * count : (1.15 * count * this.offsets.length) / lines;
    const room = Math.floor(Math.min(Math.max(foreseen, 1.3 * count, 4096), maxBytesOf(this.limits) / 24));
    this.points = resized(this.points, 3 * room);
    this.velocities = resized(this.velocities, 3 * room);
    this.times = resized(this.times, room);
  }
}
