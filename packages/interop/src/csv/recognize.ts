import { FieldloomError } from '@fieldloom/core';
import { leadingText } from '@fieldloom/core/internal';
import { fits, looksLikeData } from './layout.js';
import { delimiters } from './rows.js';
import { survey, type Survey } from './survey.js';

/** Headers of formats whose values follow as a table: AVS fields, legacy VTK, ESRI grids, PLY, Matrix Market. */
const otherFormats = /^[ \t]*ndim[ \t]*=|^# vtk DataFile|^ncols\s+\d|^end_header|^%%MatrixMarket/im;

function isRegular({ reader, layout, above, body }: Survey): boolean {
  // Words and numbers between blanks are as likely to be prose, a molecule or a mesh.
  if (reader.delimiter === delimiters.blanks && layout.kinds.includes('name')) return false;
  const sound = body.filter((row) => fits(row, layout)).length;
  const faulty = body.filter((row) => looksLikeData(row, layout)).length - sound;
  if (sound === 1)
    return body.length === 1 && above.length <= 1 && body[0].numbers > 1 && body[0].texts === 0;
  // A rare fault is left for the reader to name. A first row of another length is a line of counts.
  return (
    fits(body[0], layout) && faulty <= sound / 20 && body.length < 2 * sound && above.length <= 10 * sound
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
