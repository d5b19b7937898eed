import { useKernel } from '../generated/kernel.js';
import { stretch } from './direct-sums.js';

/**
 * Fills `output` with the full convolution from index `first` on, by transforms of `size` points: a power of two
 * that holds the taps. Gives up, returning false, where NaN or infinity has spread through a block.
 */
export function overlapSave(
  signal: Float64Array,
  taps: Float64Array,
  first: number,
  output: Float64Array,
  size: number,
): boolean {
  return useKernel(
    { block: ['float64', size], response: ['float64', size] },
    (kernel, { block, response }) => {
      response.set(taps);
      response.fill(0, taps.length);
      kernel.forward(response.byteOffset, size);
      for (let done = 0; done < output.length;) {
        const start = first + done;
        const from = Math.max(0, start - taps.length + 1);
        // With more samples than these, what wraps round the block's end would reach output `start`.
        const to = Math.min(signal.length, start + size - taps.length + 1);
        const count = Math.min(output.length - done, (to === signal.length ? from + size : to) - start);
        block.set(stretch(signal, from, to));
        block.fill(0, to - from);
        kernel.forward(block.byteOffset, size);
        kernel.multiply(block.byteOffset, response.byteOffset, size);
        kernel.inverse(block.byteOffset, size);
        if (!kernel.allFinite(block.byteOffset, size)) return false;
        output.set(stretch(block, start - from, start - from + count), done);
        done += count;
      }
      return true;
    },
  );
}
