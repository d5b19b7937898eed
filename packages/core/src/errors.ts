/**
 * Why a call failed. Codes are stable; the wording of messages is not.
 *
 * - `bad-file`: the bytes break the rules of their format.
 * - `truncated`: the file ends before the data that it declares.
 * - `damaged`: a transfer or a failed checksum shows that the bytes were changed.
 * - `unsupported`: valid, but a format or feature that Fieldloom does not handle.
 * - `missing-file`: a file that is needed cannot be found.
 * - `limit-exceeded`: an array would be larger than {@link Limits.maxBytes}.
 * - `bad-input`: the data does not suit the operation or its options.
 * - `bad-option`: an option is wrong whatever the data.
 * - `io`: the operating system refused a read or a write.
 */
export type ErrorCode =
  | 'bad-file'
  | 'truncated'
  | 'damaged'
  | 'unsupported'
  | 'missing-file'
  | 'limit-exceeded'
  | 'bad-input'
  | 'bad-option'
  | 'io';

/** Where a fault lies, as far as is known. */
export interface ErrorPlace {
  readonly file?: string;
  /** Counted from 1. */
  readonly line?: number;
  /** Bytes from the start of the file. */
  readonly offset?: number;
}

function describePlace({ file, line, offset }: ErrorPlace): string {
  const position = line !== undefined ? `line ${line}` : offset !== undefined ? `byte ${offset}` : undefined;
  const place = [file, position].filter((part) => part !== undefined).join(', ');
  return place === '' ? '' : `${place}: `;
}

/** The error that every Fieldloom function throws. Its message is the place followed by the reason. */
export class FieldloomError extends Error {
  override readonly name = 'FieldloomError';
  readonly code: ErrorCode;
  /** The message without its place. */
  readonly reason: string;
  readonly place: ErrorPlace;

  constructor(code: ErrorCode, reason: string, place: ErrorPlace = {}, options?: ErrorOptions) {
    super(describePlace(place) + reason, options);
    this.code = code;
    this.reason = reason;
    this.place = place;
  }
}

/**
 * What a warning is about.
 *
 * - `byte-order`: the byte order was inferred.
 * - `assumed`: the input left something else open, and a choice was made.
 * - `ignored`: part of the input was not used.
 * - `inconsistent`: parts of the input disagree.
 * - `lossy`: the output cannot hold everything that the input has.
 * - `ill-conditioned`: rounding may have left few correct digits in the result.
 * - `empty`: the result holds nothing.
 */
export type WarningCode =
  'byte-order' | 'assumed' | 'ignored' | 'inconsistent' | 'lossy' | 'ill-conditioned' | 'empty';

/** Something that the user should know about a call that succeeded. */
export interface Warning {
  readonly code: WarningCode;
  readonly message: string;
}

/** The same error, naming `file` if it names none yet. Anything but a FieldloomError is returned as it is. */
export function inFile(error: unknown, file: string): unknown {
  if (!(error instanceof FieldloomError) || error.place.file !== undefined) return error;
  return new FieldloomError(error.code, error.reason, { ...error.place, file }, { cause: error });
}

/** The message of whatever was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
