import { FieldloomError } from '@fieldloom/core';
import { countExpandedLineFeeds, findBytes, hasBytes, textModeError } from '@fieldloom/core/internal';
import { choiceOf } from './attributes.js';
import { readBlockHeader, type BinaryLayout } from './binary.js';
import { rawSource } from './byte-sources.js';
import { elementError, isBlank, type XmlDocument, type XmlElement } from './xml.js';

/** The arrays that follow the XML. Offsets count from the start of `bytes`. */
export interface AppendedData {
  readonly raw: boolean;
  readonly bytes: Uint8Array;
}

const UNDERSCORE = 0x5f;
/** The closing tags lie within this many bytes of the end of the file. */
const TAIL_BYTES = 4096;

function lastOffset(root: XmlElement): number {
  let last = 0;
  const elements = [root];
  for (const { attributes, children } of elements) {
    last = Math.max(last, Number(attributes.get('offset')) || 0);
    for (const child of children) elements.push(child);
  }
  return last;
}

/** Whether the last array ends where the data does, as it cannot once bytes are put in before it. */
function lastArrayFits(bytes: Uint8Array, root: XmlElement, layout: BinaryLayout): boolean {
  const take = rawSource(bytes.subarray(lastOffset(root)), 'the last array');
  try {
    const last = take(readBlockHeader(take, layout).stored);
    const rest = bytes.subarray(last.byteOffset + last.length - bytes.byteOffset);
    // Values that were pushed out may look like white space, so a line end must come at once or not at all.
    return isBlank(rest) && (hasBytes(rest, '\r\n') || !rest.includes(0x0a));
  } catch (error) {
    if (error instanceof FieldloomError && error.code === 'truncated') return false;
    throw error;
  }
}

/** Finds the appended arrays, and refuses them if they are cut short or have been through a text-mode transfer. */
export function appendedData(
  { root, appended }: XmlDocument,
  layout: BinaryLayout,
): AppendedData | undefined {
  if (!appended) return undefined;
  const { element, bytes: rest } = appended;
  const end = findBytes(rest, '</AppendedData', Math.max(rest.length - TAIL_BYTES, 0));
  if (end < 0) {
    const reason = 'the file is cut short: it ends inside the appended data.';
    throw new FieldloomError('truncated', reason, { offset: root.file.length });
  }
  if (isBlank(rest.subarray(0, end))) return undefined;
  const mark = rest.indexOf(UNDERSCORE);
  if (mark < 0 || !isBlank(rest.subarray(0, mark)))
    throw elementError(element, 'the appended data must start with "_".');
  const bytes = rest.subarray(mark + 1, end);
  const raw = choiceOf(element, 'encoding', ['base64', 'raw']) === 'raw';
  if (raw && countExpandedLineFeeds(bytes) > 0 && !lastArrayFits(bytes, root, layout))
    throw textModeError('the appended arrays are longer than their sizes say');
  return { raw, bytes };
}
