import { seededRandom } from '@fieldloom/testing';

/** Repeatable choices. */
export interface Dice {
  /** A whole number from 0 to `count` - 1. */
  readonly below: (count: number) => number;
  readonly pick: <T>(items: readonly T[]) => T;
}

/** The same seed gives the same choices. */
export function seededDice(seed: number): Dice {
  const random = seededRandom(seed);
  const below = (count: number): number => Math.floor(random() * count);
  return { below, pick: (items) => items[below(items.length)] };
}
