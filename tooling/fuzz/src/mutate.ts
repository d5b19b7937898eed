import type { Dice } from './dice.js';
import { envelopeOf } from './envelopes.js';
import { byteMutations, textMutations } from './mutations.js';
import { withFile, type Sample } from './sample.js';

function mutateBytes(bytes: Buffer, dice: Dice): Buffer {
  let text = bytes.toString('latin1');
  const startsAsText = /^[\t-\r -~]{2}/.test(text) && !text.slice(0, 48).includes('\0');
  // In tenths. A text header may have binary data after it.
  const textShare = !startsAsText ? 0 : text.includes('\0') ? 6 : 9;
  for (let left = dice.pick([1, 1, 1, 2, 2, 3, 5]); left > 0 && text.length < 2 ** 17; left--)
    text = dice.pick(dice.below(10) < textShare ? textMutations : byteMutations)(text, dice);
  return Buffer.from(text, 'latin1');
}

/** A seed with a few changes to one of its files. */
export function mutate(seed: Sample, dice: Dice): Sample {
  const name = dice.pick([seed.main, ...Object.keys(seed.files)]);
  const file = Buffer.from(seed.files[name]);
  const change = (bytes: Buffer): Buffer => mutateBytes(bytes, dice);
  const envelope = dice.below(5) > 0 ? envelopeOf(file) : undefined;
  return withFile(seed, name, new Uint8Array(envelope ? envelope(file, change, dice) : change(file)));
}
