import { FieldloomError, isImage, type Image, type WriteOptions } from '@fieldloom/core';
import { concatBytes, encodeText, encodeValues, viewOf } from '@fieldloom/core/internal';
import { encodePage, type EncodedPage } from './encode-page.js';
import { tags, type Entry } from './tags.js';

/** Options of {@link writeTiff} and {@link writeTiffChunks}. */
export interface WriteTiffOptions extends WriteOptions {
  /** Compress the strips with deflate. Default: false. */
  readonly compress?: boolean;
  /** Write BigTIFF, whose offsets have 64 bits, even if the file is under 4 GiB. Default: false. */
  readonly bigTiff?: boolean;
}

/** Everything starts at a multiple of this, so that a reader can view the samples where they lie. */
const ALIGNMENT = 16;

function aligned(length: number): number {
  return Math.ceil(length / ALIGNMENT) * ALIGNMENT;
}

function totalLength(chunks: readonly Uint8Array[]): number {
  return chunks.reduce((sum, { length }) => sum + length, 0);
}

function encodeEntry([name, values]: Entry): { tag: number; type: number; count: number; bytes: Uint8Array } {
  const tag = tags[name];
  if (typeof values === 'string') {
    const bytes = encodeText(`${values}\0`);
    return { tag, type: 2, count: bytes.length, bytes };
  }
  const long = values instanceof BigUint64Array;
  const type = long ? 16 : values instanceof Float64Array ? 12 : values instanceof Uint32Array ? 4 : 3;
  return {
    tag,
    type,
    count: values.length,
    bytes: encodeValues(long ? new Float64Array(values.buffer) : values, 'little'),
  };
}

/** A page's directory and the values of its tags, to lie at `start` with the strips after it. `word` is the size of an offset. */
function encodeDirectory(page: EncodedPage, start: number, word: number, last: boolean): Uint8Array {
  const entriesWith = (stripsAt: number): ReturnType<typeof encodeEntry>[] => {
    const offsets = page.stripLengths.map((length) => (stripsAt += length) - length);
    const [starts, lengths] = [offsets, page.stripLengths].map((list) =>
      word === 8 ? BigUint64Array.from(list, BigInt) : Uint32Array.from(list),
    );
    const entries: Entry[] = [...page.entries, ['StripOffsets', starts], ['StripByteCounts', lengths]];
    return entries.map(encodeEntry).sort((a, b) => a.tag - b.tag);
  };
  const draft = entriesWith(0);
  let at = word === 8 ? 8 : 2;
  let valuesAt = aligned(at + draft.length * (4 + 2 * word) + word);
  const size = draft.reduce(
    (sum, { bytes }) => sum + (bytes.length > word ? aligned(bytes.length) : 0),
    valuesAt,
  );
  const directory = new Uint8Array(size);
  const view = viewOf(directory);
  const setWord = (to: number, value: number): void => {
    if (word === 8) view.setBigUint64(to, BigInt(value), true);
    else view.setUint32(to, value, true);
  };
  view.setUint16(0, draft.length, true);
  for (const { tag, type, count, bytes } of entriesWith(start + size)) {
    view.setUint16(at, tag, true);
    view.setUint16(at + 2, type, true);
    setWord(at + 4, count);
    if (bytes.length <= word) directory.set(bytes, at + 4 + word);
    else {
      setWord(at + 4 + word, start + valuesAt);
      directory.set(bytes, valuesAt);
      valuesAt += aligned(bytes.length);
    }
    at += 4 + 2 * word;
  }
  if (!last) setWord(at, start + size + aligned(totalLength(page.chunks)));
  return directory;
}

function encodeFile(pages: readonly EncodedPage[], word: 4 | 8): Uint8Array[] {
  const header = new Uint8Array(ALIGNMENT);
  header.set(word === 8 ? [0x49, 0x49, 43, 0, 8] : [0x49, 0x49, 42]);
  header[word] = ALIGNMENT;
  let start = ALIGNMENT;
  const body = pages.flatMap((page, index) => {
    const last = index === pages.length - 1;
    const chunks = [encodeDirectory(page, start, word, last), ...page.chunks];
    const length = totalLength(chunks);
    start += aligned(length);
    return last ? chunks : [...chunks, new Uint8Array(aligned(length) - length)];
  });
  return [header, ...body];
}

/** The bytes of {@link writeTiff} in pieces. Uncompressed samples are views of the images' arrays, not copies. */
export function writeTiffChunks(
  images: Image | readonly Image[],
  options: WriteTiffOptions = {},
): Iterable<Uint8Array> {
  const list = [images].flat();
  if (list.length === 0 || !list.every(isImage)) {
    const given = list.length === 0 ? 'the list is empty' : 'this is not one; fieldToImage converts a field';
    throw new FieldloomError('bad-input', `a TIFF needs an image, but ${given}.`);
  }
  const pages = list.map((image) => encodePage(image, options.compress ?? false, options));
  const classic = options.bigTiff ? undefined : encodeFile(pages, 4);
  return classic && totalLength(classic) < 2 ** 32 ? classic : encodeFile(pages, 8);
}

/**
 * Writes a TIFF file with a page for each image, in the image's own sample type. NaN is marked as no data,
 * and an image with a place on the map becomes a GeoTIFF.
 *
 * @example
 * writeFileSync('slope.tif', writeTiff(image, { compress: true }));
 */
export function writeTiff(images: Image | readonly Image[], options: WriteTiffOptions = {}): Uint8Array {
  return concatBytes(writeTiffChunks(images, options));
}
