import { FieldloomError } from './errors.js';
import { arrayTypes, type ValueType } from './values.js';
import { formatBytes } from './wording.js';

interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

/** TypeScript declares this only together with the DOM. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (size: { initial: number }) => Memory;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

interface ArraysByType {
  int8: Int8Array;
  uint8: Uint8Array;
  int16: Int16Array;
  uint16: Uint16Array;
  int32: Int32Array;
  uint32: Uint32Array;
  float32: Float32Array;
  float64: Float64Array;
}

/** The type and length of each array that a piece of work needs in the kernel's memory. */
export type KernelLayout = Readonly<Record<string, readonly [type: ValueType, length: number]>>;

/** Views of the kernel's memory. An array's address is its `byteOffset`; what it first holds is undefined. */
export type KernelArrays<Layout extends KernelLayout> = {
  readonly [Name in keyof Layout]: ArraysByType[Layout[Name][0]];
};

/** Runs `work` with a kernel's functions and arrays in its memory. The arrays must not outlive the call. */
export type UseKernel<Functions> = <const Layout extends KernelLayout, Result>(
  layout: Layout,
  work: (kernel: Functions, arrays: KernelArrays<Layout>) => Result,
) => Result;

const PAGE_BYTES = 2 ** 16;
/** Spare bytes before the first array and after each, so that a vector loop may run past an end. */
const GAP_BYTES = 256;
/** Memory cannot shrink, so an instance that has grown past this is not kept for the next call. */
const KEPT_BYTES = 2 ** 26;

/** Wraps WebAssembly code, given as base64. It is compiled on first use. */
export function defineKernel<Functions>(code: string): UseKernel<Functions> {
  let module: object | undefined;
  let idle: { memory: Memory; functions: Functions } | undefined;

  function instantiate(): NonNullable<typeof idle> {
    module ??= new WebAssembly.Module(Uint8Array.from(atob(code), (character) => character.charCodeAt(0)));
    const memory = new WebAssembly.Memory({ initial: 1 });
    return { memory, functions: new WebAssembly.Instance(module, { env: { memory } }).exports as Functions };
  }

  return (layout, work) => {
    let end = PAGE_BYTES; // The first page is the kernel's own.
    const places = Object.entries(layout).map(([name, [type, length]]) => {
      const offset = Math.ceil(end / 64) * 64 + GAP_BYTES;
      end = offset + length * arrayTypes[type].BYTES_PER_ELEMENT;
      return { name, type, length, offset };
    });
    const pages = Math.ceil((end + GAP_BYTES) / PAGE_BYTES);
    if (!(pages < 2 ** 16)) {
      throw new FieldloomError(
        'limit-exceeded',
        `the work needs ${formatBytes(end)} at once, but WebAssembly holds at most 4 GiB.`,
      );
    }
    // A progress callback may call the same function again; that call then gets an instance of its own.
    const instance = idle ?? instantiate();
    idle = undefined;
    const { memory, functions } = instance;
    const missing = pages - memory.buffer.byteLength / PAGE_BYTES;
    if (missing > 0) memory.grow(missing);
    const arrays = places.map(({ name, type, length, offset }) => [
      name,
      new arrayTypes[type](memory.buffer, offset, length),
    ]);
    try {
      return work(functions, Object.fromEntries(arrays) as KernelArrays<typeof layout>);
    } finally {
      if (memory.buffer.byteLength <= KEPT_BYTES) idle = instance;
    }
  };
}
