import { FieldloomError } from '@fieldloom/core';
import { leadingText } from '@fieldloom/core/internal';
import { fits, looksLikeData } from './layout.js';
import { delimiters } from './rows.js';
import { survey, type Survey } from './survey.js';

/** Headers that a table of values follows: AVS fields, AutoGrid maps, legacy VTK, ESRI grids, PLY, Matrix Market. */
const otherFormats =
  /^[ \t]*ndim[ \t]*=|^GRID_PARAMETER_FILE|^# vtk DataFile|^ncols\s+\d|^end_header|^%%MatrixMarket/im;

function isRegular({ reader, layout, above, body }: Survey): boolean {
  // Words and numbers between blanks are as likely to be prose, a molecule or a mesh.
  if (reader.delimiter === delimiters.blanks && layout.kinds.includes('name')) return false;
  const sound = body.filter((row) => fits(row, layout)).length;
  const faulty = body.filter((row) => looksLikeData(row, layout)).length - sound;
  if (sound === 1)
    return body.length === 1 && above.length <= 1 && body[0].numbers > 1 && body[0].texts === 0;
  // A rare fault is left for the reader to name. One in the first two rows shows another format's counts or labels.
  return (
    body.slice(0, 2).every((row) => fits(row, layout)) &&
    faulty <= sound / 20 &&
    body.length < 2 * sound &&
    above.length <= 10 * sound
  );
}

/** Whether a file starts as a regular table of numbers. {@link readCsv} reads some files that this does not claim. */
export function isCsv(bytes: Uint8Array): boolean {
  if (otherFormats.test(leadingText(bytes))) return false;
  try {
    return isRegular(survey(bytes.subarray(0, 2 ** 20), {}));
  } catch (error) {
    if (error instanceof FieldloomError) return false;
    throw error;
  }
}
