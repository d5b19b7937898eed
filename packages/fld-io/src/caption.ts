import { FieldloomError } from '@fieldloom/core';
import { seek } from './ascii-table.js';
import { startOf, type Read } from './steps.js';

/** The caption that a `time` line finds in a text file: the rest of a line, or one item if the line has a stride. */
export function readCaption(bytes: Uint8Array, read: Read): string {
  let caption = '';
  const perform = ({ source }: Read, start: number): number => {
    const scanner = seek(bytes, source, start);
    for (let item = 0; item < source.offset && scanner.skipItem();) item++;
    if (!scanner.nextItem())
      throw new FieldloomError('truncated', 'the file is cut short: the caption of a time step is missing.');
    const { position } = scanner;
    caption =
      (source.offset > 0 || source.stride > 1 ? scanner.readWord() : scanner.readLine())?.trim() ?? '';
    return position + 1;
  };
  read.end = perform(read, startOf(read, perform));
  return caption;
}
