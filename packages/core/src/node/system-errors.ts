import { getSystemErrorMap } from 'node:util';
import { FieldloomError, messageOf } from '../errors.js';

/** The code of one of Node's errors, such as ENOENT. */
export function systemCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** A failed read or write as a FieldloomError that names the file and the cause. */
export function fileError(error: unknown, action: 'read' | 'write', file: string): FieldloomError {
  if (error instanceof FieldloomError) return error;
  const code = systemCode(error);
  if (code === 'ENOENT' && action === 'read')
    return new FieldloomError('missing-file', 'there is no such file.', { file });
  const known =
    code === 'ENOENT' ? 'its folder does not exist' : code === 'EISDIR' ? 'it is a folder' : undefined;
  const cause =
    known ?? getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? messageOf(error);
  return new FieldloomError('io', `cannot ${action} the file: ${cause}.`, { file }, { cause: error });
}
