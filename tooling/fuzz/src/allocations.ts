// Importing this replaces the typed-array constructors, so it must come before any module that keeps one.

/** The limit that parsers are given, and are held to. */
export const MAX_BYTES = 2 ** 22;

let watching = false;
let breach: Error | undefined;

const names = [
  'ArrayBuffer',
  'Int8Array',
  'Uint8Array',
  'Uint8ClampedArray',
  'Int16Array',
  'Uint16Array',
  'Int32Array',
  'Uint32Array',
  'Float32Array',
  'Float64Array',
  'BigInt64Array',
  'BigUint64Array',
] as const;

for (const name of names) {
  const original = globalThis[name];
  const itemBytes = 'BYTES_PER_ELEMENT' in original ? original.BYTES_PER_ELEMENT : 1;
  const watched: object = new Proxy(original, {
    construct(target, given: unknown[], newTarget): object {
      const [source] = given;
      const bytes =
        itemBytes *
        (typeof source === 'number' ? source : ((source as ArrayLike<number> | undefined)?.length ?? 0));
      if (watching && bytes > MAX_BYTES)
        throw (breach = new Error(`A ${name} of ${bytes} bytes was asked for.`));
      return Reflect.construct(target, given, newTarget === watched ? target : newTarget) as object;
    },
  });
  Object.assign(globalThis, { [name]: watched });
  Object.assign(original.prototype, { constructor: watched });
}

/** Starts or stops refusing arrays past the limit. */
export function watchAllocations(on: boolean): void {
  watching = on;
}

/** The last refusal since the last call. It is kept here because a parser may catch what was thrown. */
export function takeBreach(): Error | undefined {
  const last = breach;
  breach = undefined;
  return last;
}
