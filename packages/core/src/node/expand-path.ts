import { FieldloomError } from '../errors.js';
import { quote } from '../wording.js';

/** A path with `$NAME` and `${NAME}` replaced from `env`. `$$` is a dollar sign, as is a `$` before no name. */
export function expandPath(path: string, env: Readonly<Record<string, string | undefined>>): string {
  return path.replace(/\$(?:\$|([a-z_]\w*)|\{([a-z_]\w*)\})/gi, (_, bare?: string, braced?: string) => {
    const name = bare ?? braced;
    if (name === undefined) return '$';
    const value = Object.hasOwn(env, name) ? env[name] : undefined;
    // An empty value would turn $OUT/data into a path from the root.
    if (value) return value;
    const state = value === undefined ? 'not set' : 'empty';
    throw new FieldloomError(
      'bad-option',
      `$${name} in ${quote(path)} is ${state}. Write $$ for a dollar sign.`,
    );
  });
}
