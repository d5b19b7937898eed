import { uniformField } from '@fieldloom/core';

export const array = (name, values, components = 1, Type = Float64Array) => ({
  name,
  components,
  values: Type.from(values),
});

/** A 1D field with the given scalar node arrays. */
export function line(arrays) {
  const nodeArrays = Object.entries(arrays).map(([name, values]) => array(name, values));
  return { ...uniformField(nodeArrays[0].values, { dims: [nodeArrays[0].values.length] }), nodeArrays };
}

export const valuesOf = (field, index = 0) => [...field.nodeArrays[index].values];

/** The messages of the warnings that a call gives. */
export function warningsOf(call) {
  const messages = [];
  call({ onWarning: ({ message }) => messages.push(message) });
  return messages;
}

/** A triangle and a quad that share an edge, and one node that no cell uses. */
export const patch = {
  grid: {
    kind: 'unstructured',
    points: Float32Array.of(0, 0, 0, 3, 0, 0, 3, 3, 0, 5, 0, 0, 5, 3, 0, 9, 9, 9),
    cellSets: [
      { type: 'triangle', connectivity: Uint32Array.of(0, 1, 2) },
      { type: 'quad', connectivity: Uint32Array.of(1, 3, 4, 2) },
    ],
  },
  nodeArrays: [array('heat', [1, 2, 3, 4, 5, 6], 1, Float32Array)],
  cellArrays: [array('stress', [10, 21], 1, Int16Array)],
};
