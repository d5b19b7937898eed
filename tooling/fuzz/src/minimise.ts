import { withFile, type Sample } from './sample.js';
import type { Sandbox } from './sandbox.js';
import { isFault, signatureOf, type Fault, type Trial } from './trial.js';

const MAX_MILLISECONDS = 3000;

/** The sample without whatever the fault does not need, as far as a few seconds show. */
export async function minimise(sandbox: Sandbox, { sample, route }: Trial, fault: Fault): Promise<Sample> {
  const deadline = performance.now() + MAX_MILLISECONDS;
  let smallest = sample;
  for (const name of Object.keys(sample.files)) {
    for (let size = sample.files[name].length >> 1; size >= 1; size >>= 1) {
      for (let at = 0; at < smallest.files[name].length && performance.now() < deadline;) {
        const bytes = smallest.files[name];
        const shorter = withFile(
          smallest,
          name,
          new Uint8Array(Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + size)])),
        );
        const outcome = await sandbox.run({ sample: shorter, route });
        if (isFault(outcome) && signatureOf(outcome) === signatureOf(fault)) smallest = shorter;
        else at += size;
      }
    }
  }
  return smallest;
}
