// Lays files out byte by byte, with nothing from the package under test.

/** Values as bytes. `type` is Buffer's name for it, such as Int16 or Float. */
export function numbers(type, values, order = 'BE') {
  if (type === 'Byte') return Buffer.from(values);
  const size = { Int16: 2, Int32: 4, Float: 4, Double: 8 }[type];
  const bytes = Buffer.alloc(size * values.length);
  values.forEach((value, i) => bytes[`write${type}${order}`](value, i * size));
  return bytes;
}

export const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex');

/** The fields from byte 520 on, by their names in Khoros, with the values of a new image. */
const defaults = {
  row_size: 2,
  col_size: 1,
  subrow_size: 0,
  startx: -1,
  starty: -1,
  pixsizx: 1,
  pixsizy: 1,
  location_type: 1,
  location_dim: 0,
  num_of_images: 1,
  num_data_bands: 1,
  data_storage_type: 1,
  data_encode_scheme: 0,
  map_scheme: 0,
  map_storage_type: 0,
  map_row_size: 0,
  map_col_size: 0,
  map_subrow_size: 0,
  map_enable: 1,
  maps_per_cycle: 0,
  color_space_model: 0,
};

/** A header and the parts after it. A field may be given as bytes. */
export function viff({ order = 'BE', machine = order === 'BE' ? 2 : 8, comment = '', ...fields }, ...parts) {
  const header = Buffer.alloc(1024);
  header.set([0xab, 1, 1, 3, machine]);
  header.write(comment, 8);
  Object.entries({ ...defaults, ...fields }).forEach(([name, value], i) => {
    const bytes = Buffer.isBuffer(value)
      ? value
      : numbers(name.startsWith('pixsiz') ? 'Float' : 'Int32', [value], order);
    header.set(bytes, 520 + 4 * i);
  });
  return Buffer.concat([header, ...parts.map((part) => Buffer.from(part))]);
}
