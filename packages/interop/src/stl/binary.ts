import type { DataArray, Limits, Warning } from '@fieldloom/core';
import { checkPayload, checkSize, counted, findBytes, viewOf } from '@fieldloom/core/internal';

/** 80 bytes of free text, then the number of facets. */
export const HEADER_BYTES = 84;
/** A normal and three corners as 32-bit floats, then two spare bytes. */
export const FACET_BYTES = 50;

/** What either form of the file holds. */
export interface Facets {
  /** Nine numbers to a facet. */
  readonly corners: Float32Array | Float64Array;
  readonly cellArrays: DataArray[];
  readonly warnings: Warning[];
}

function declaredCount(bytes: Uint8Array): number {
  return viewOf(bytes).getUint32(HEADER_BYTES - 4, true);
}

/** Whether the file is exactly as long as its count of facets says. */
export function hasBinaryLength(bytes: Uint8Array): boolean {
  return bytes.length >= HEADER_BYTES && bytes.length === HEADER_BYTES + FACET_BYTES * declaredCount(bytes);
}

/**
 * Colours of five bits a channel in the spare bytes. VisCAM sets the top bit and puts blue lowest. Materialise
 * names a colour for the whole part in the header, clears the top bit to override it, and puts red lowest.
 */
function facetColors(bytes: Uint8Array, count: number): DataArray[] {
  const view = viewOf(bytes);
  const spare = (facet: number): number => view.getUint16(HEADER_BYTES + FACET_BYTES * (facet + 1) - 2, true);
  const mark = findBytes(bytes.subarray(0, 76), 'COLOR=');
  const materialise = mark >= 0;
  let first = 0;
  while (first < count && (materialise ? spare(first) === 0 : spare(first) < 0x8000)) first++;
  if (first === count) return [];
  const usual = materialise ? bytes.subarray(mark + 6, mark + 9) : [180, 180, 180];
  const values = new Uint8Array(3 * count);
  for (let facet = 0; facet < count; facet++) {
    const bits = spare(facet);
    const own = bits < 0x8000 === materialise;
    for (let c = 0; c < 3; c++) {
      const level = (bits >> (5 * (materialise ? c : 2 - c))) & 31;
      values[3 * facet + c] = own ? Math.round((255 * level) / 31) : usual[c];
    }
  }
  return [{ name: 'colors', components: 3, values, role: 'colors' }];
}

/** Reads binary STL. */
export function readBinary(bytes: Uint8Array, limits: Limits | undefined): Facets {
  checkPayload(bytes.subarray(0, HEADER_BYTES), HEADER_BYTES, 'the header of a binary STL file');
  const payload = bytes.subarray(HEADER_BYTES);
  const warnings: Warning[] = [];
  let count = declaredCount(bytes);
  if (count === 0 && payload.length > 0 && payload.length % FACET_BYTES === 0) {
    // A program that writes to a pipe cannot go back to fill in the count.
    count = payload.length / FACET_BYTES;
    const message = `The header counts no facets; the file's length gives ${count}.`;
    warnings.push({ code: 'inconsistent', message });
  }
  const what = `a binary STL file of ${counted(count, 'facet')}`;
  const excess = checkPayload(payload, FACET_BYTES * count, what);
  if (excess > 0)
    warnings.push({
      code: 'ignored',
      message: `The file has ${counted(excess, 'byte')} more than ${what} takes.`,
    });
  checkSize(36 * count, what, limits);
  const view = viewOf(payload);
  const corners = new Float32Array(9 * count);
  for (let facet = 0; facet < count; facet++)
    for (let i = 0; i < 9; i++)
      corners[9 * facet + i] = view.getFloat32(FACET_BYTES * facet + 12 + 4 * i, true);
  return { corners, cellArrays: facetColors(bytes, count), warnings };
}
