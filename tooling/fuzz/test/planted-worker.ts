// A parser of "count 3" that has one bug, which the name of the sample chooses.
import { serve } from '../src/serve.js';
import { FieldloomError } from '@fieldloom/core';

const bugs = {
  sound: () => undefined,
  crash: (count) => 'x'.repeat(Math.min(count, 9)),
  hang(count) {
    while (count < 0);
  },
  allocation: (count) => new Float64Array(Math.abs(count)),
  'hidden allocation'(count) {
    try {
      new (Int16Array.of(1).constructor)(Math.abs(count));
    } catch {
      throw new FieldloomError('bad-file', 'something went wrong.');
    }
  },
  heap(count) {
    const kept = [];
    while (count < 0) kept.push(new Array(2 ** 20).fill(0.5));
  },
};

serve(({ sample: { main, files } }) => {
  const count = /count (-?\d+)/.exec(new TextDecoder().decode(files[main]))?.[1];
  if (!count) throw new FieldloomError('bad-file', 'there is no count.');
  bugs[main](Number(count));
  return 'planted';
});
