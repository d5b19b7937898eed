import { FieldloomError } from '@fieldloom/core';
import { loops } from './loops.js';

/** Nodes or cells per block: enough to repay a call, and few enough for a whole program to stay in the cache. */
export const BLOCK = 512;
const MAX_VALUES = 30_000;

/** A number for each node or cell of the current block. */
export interface Scalar {
  readonly block: Float64Array;
  /** Whether it is the same everywhere, and so is already worked out. */
  readonly constant: boolean;
}

/** The components of a value; a number has one. */
export type Vector = readonly Scalar[];

/** Fills the start of a block with the values of `count` nodes or cells, from `start` on. */
export type Source = (block: Float64Array, start: number, count: number) => void;

/** A list of steps, each of which fills one block from earlier ones. */
export class Program {
  private readonly steps: ((start: number, count: number) => void)[] = [];
  private size = 0;

  constant(value: number): Scalar {
    return { block: this.allocate().fill(value), constant: true };
  }

  input(source: Source): Scalar {
    const block = this.allocate();
    this.steps.push((start, count) => source(block, start, count));
    return { block, constant: false };
  }

  /** The result of one of {@link loops}. */
  apply(name: string, ...operands: Scalar[]): Scalar {
    const [base, exponent] = operands;
    if (name === 'pow' && exponent.constant) {
      // Products are many times quicker than a general power.
      const [power] = exponent.block;
      if (power === 2) return this.apply('*', base, base);
      if (power === 3 || power === 4)
        return this.apply('*', this.apply('pow', base, this.constant(power - 1)), base);
    }
    const loop = loops.get(name)?.loop;
    if (!loop) throw new RangeError(`There is no operation ${name}.`);
    const block = this.allocate();
    const [a, b = a, c = a] = operands.map((operand) => operand.block);
    const constant = operands.every((operand) => operand.constant);
    if (constant) loop(block, a, b, c);
    else this.steps.push(() => loop(block, a, b, c));
    return { block, constant };
  }

  /** Operands joined from the left by an operation of two. */
  fold(name: string, operands: readonly Scalar[]): Scalar {
    return operands.reduce((result, operand) => this.apply(name, result, operand));
  }

  /** Works out every value for `count` nodes or cells. The rest of each block is left meaningless. */
  run(start: number, count: number): void {
    for (const step of this.steps) step(start, count);
  }

  private allocate(): Float64Array {
    if (++this.size > MAX_VALUES)
      throw new FieldloomError(
        'bad-option',
        `the expressions need more than ${MAX_VALUES} operations per node.`,
      );
    return new Float64Array(BLOCK);
  }
}
