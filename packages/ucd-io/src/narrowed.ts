/** The values as 32-bit integers if all of them are such; otherwise as they are. */
export function narrowed(values: Float64Array): Int32Array | Float64Array {
  for (let i = 0; i < values.length; i++) if ((values[i] | 0) !== values[i]) return values;
  return new Int32Array(values);
}
