import type { Field, NumericArray } from '@fieldloom/core';
import { gridDimension, isLabels, matchArray, textsIn } from '@fieldloom/core/internal';

/** The text at a layer's points. */
export interface Labels {
  readonly texts: readonly string[];
  /** x, y and z of a vector in the world along which each text runs. Without them, text stands beside its point. */
  readonly directions?: NumericArray;
  /** What each text spells. */
  readonly values?: NumericArray;
}

/** The labels of a field of points, if it has any. */
export function labelsOf(field: Field): Labels | undefined {
  const { grid, nodeArrays } = field;
  const text = nodeArrays.find(isLabels);
  if (!text || grid.kind !== 'unstructured' || gridDimension(field.grid) > 0) return undefined;
  const first = matchArray(nodeArrays);
  return {
    texts: textsIn(text).map((each) => each.replace(/\s+/g, ' ').trim()),
    directions: nodeArrays.find(({ name, components }) => name === 'direction' && components === 3)?.values,
    values: first?.components === 1 ? first.values : undefined,
  };
}
