import type { Image, ReadOptions, ReadResult, Series, Warning } from '@fieldloom/core';
import { countExpandedLineFeeds, createSeries, textModeError } from '@fieldloom/core/internal';
import { blockRanges } from './blocks.js';
import { loadCodec } from './codecs.js';
import { isTiff, readDirectories, type Directory } from './directories.js';
import { readPage } from './page.js';

/** Bits of NewSubfileType. */
const OVERVIEW = 1;
const MASK = 4;

function kindOf(directory: Directory): number {
  return directory.number('NewSubfileType') ?? (directory.number('SubfileType') === 2 ? OVERVIEW : 0);
}

/** Runs `action`. If that fails on a file with no bare line feed, a text-mode transfer is the likely cause. */
function namingDamage<T>(bytes: Uint8Array, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const broken = ['bad-file', 'truncated', 'damaged'].includes((error as { code: string }).code);
    if (broken && isTiff(bytes) && countExpandedLineFeeds(bytes) >= 3)
      throw textModeError('the TIFF no longer decodes');
    throw error;
  }
}

/** Tags at the start of a file survive a text-mode transfer, and only its length shows that the samples moved. */
function checkLength(bytes: Uint8Array, directories: readonly Directory[]): void {
  let end = 0;
  for (const directory of directories) {
    const { offsets, lengths } = blockRanges(directory);
    end = lengths.reduce(
      (last, length, i) => Math.max(last, offsets[i] + length),
      Math.max(end, directory.end),
    );
  }
  if (bytes.length > end && countExpandedLineFeeds(bytes) === bytes.length - end)
    throw textModeError(`the TIFF should take ${end} bytes, but takes ${bytes.length}`);
}

/**
 * Opens the pages of a TIFF file, each decoded when it is asked for. Overviews and masks are not pages.
 *
 * @example
 * const stack = await readTiffSeries(readFileSync('stack.tif'));
 * const last = stack.read(stack.steps.length - 1).data;
 */
export async function readTiffSeries(bytes: Uint8Array, options: ReadOptions = {}): Promise<Series<Image>> {
  const directories = namingDamage(bytes, () => readDirectories(bytes));
  namingDamage(bytes, () => checkLength(bytes, directories));
  const full = directories.filter((directory) => (kindOf(directory) & (OVERVIEW | MASK)) === 0);
  const pages = full.length > 0 ? full : directories.slice(0, 1);
  const notes: Warning[] = [];
  if (directories.some((directory) => kindOf(directory) & MASK))
    notes.push({ code: 'ignored', message: "The file's transparency mask is not applied." });
  const announced = Number(/^ImageJ=.*\nimages=(\d+)/.exec(pages[0].text('ImageDescription'))?.[1]);
  if (pages.length === 1 && announced > 1)
    notes.push({
      code: 'inconsistent',
      message: `ImageJ announces ${announced} images, but the file lists one.`,
    });
  const codecs = await Promise.all(pages.map(loadCodec));
  return createSeries(
    pages.map(() => ({})),
    (page) => {
      const { data, warnings } = namingDamage(bytes, () =>
        readPage(bytes, pages[page], codecs[page](), options.limits),
      );
      return { data, warnings: [...notes, ...warnings] };
    },
  );
}

/**
 * Reads the first page of a TIFF, BigTIFF or GeoTIFF file. Cells without data become NaN.
 * Uncompressed samples may be a view of `bytes`.
 *
 * @example
 * const { data: heights, warnings } = await readTiff(readFileSync('dem.tif'));
 */
export async function readTiff(bytes: Uint8Array, options: ReadOptions = {}): Promise<ReadResult<Image>> {
  const { steps, read } = await readTiffSeries(bytes, options);
  const first = read(0);
  if (steps.length === 1) return first;
  const message = `Only the first of ${steps.length} pages is read; readTiffSeries gives them all.`;
  return { ...first, warnings: [...first.warnings, { code: 'ignored', message }] };
}
