import { FieldloomError } from '@fieldloom/core';
import { quote } from '@fieldloom/core/internal';

/** A name inside the output folder, in its plainest form. One that could lead elsewhere on any system is an error. */
export function insideName(name: string): string {
  const parts = name.split(/[\\/]/).filter((part) => part !== '' && part !== '.');
  if (/^([\\/]|[a-z]:|-$)|\p{Cc}/iu.test(name) || parts.includes('..'))
    throw new FieldloomError('bad-option', `${quote(name)} is not a name inside the output folder.`);
  return parts.join('/');
}
