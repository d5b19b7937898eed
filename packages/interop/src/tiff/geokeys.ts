import { FieldloomError, type Image } from '@fieldloom/core';
import { decodeText, encodeText } from '@fieldloom/core/internal';
import type { Directory } from './directories.js';
import { tags, type Entry } from './tags.js';

/** An image's place on a map. */
export type Georeference = NonNullable<Image['georeference']>;
type GeoKeys = NonNullable<Georeference['keys']>;

/** The numbers of the keys that are interpreted. */
export const geoKeys = {
  modelType: 1024,
  rasterType: 1025,
  geographicSystem: 2048,
  projectedSystem: 3072,
  verticalSystem: 4096,
} as const;

/** The keys that name the coordinate system, if there are any. */
export function readGeoKeys(directory: Directory): GeoKeys | undefined {
  const table = directory.numbers('GeoKeyDirectory');
  if (table.length < 8) return undefined;
  const doubles = directory.numbers('GeoDoubleParams');
  const texts = directory.bytes('GeoAsciiParams');
  const keys: Record<number, GeoKeys[number]> = {};
  // Keys do not share values, so together they hold no more than the tags do.
  let room = 2 * (table.length + doubles.length + texts.length);
  for (let at = 4; at <= 4 * table[3] && at + 4 <= table.length; at += 4) {
    const [key, home, count, start] = table.subarray(at, at + 4);
    if (key === 0) continue;
    if (home === 0) {
      keys[key] = start;
      continue;
    }
    const source = home === tags.GeoAsciiParams ? texts : home === tags.GeoDoubleParams ? doubles : table;
    const values = source.subarray(start, start + count);
    room -= values.length;
    if (room < 0 || (source !== texts && values.length !== count))
      throw new FieldloomError(
        'bad-file',
        `GeoTIFF key ${key} points outside the values that the file has for it.`,
      );
    if (source === texts) keys[key] = decodeText(values as Uint8Array).replace(/\|?\0?$/, '');
    else keys[key] = source === table && count === 1 ? values[0] : [...values];
  }
  return keys;
}

/** The tags that hold these keys. */
export function geoKeyEntries(keys: GeoKeys): Entry[] {
  const list = Object.entries(keys);
  // GDAL reads a vertical system only from files of GeoTIFF 1.1.
  const table = [1, 1, geoKeys.verticalSystem in keys ? 1 : 0, list.length];
  let doubles: number[] = [];
  let texts = '';
  for (const [key, value] of list) {
    if (typeof value === 'number') table.push(Number(key), 0, 1, value);
    else if (typeof value === 'string') {
      table.push(Number(key), tags.GeoAsciiParams, encodeText(value).length + 1, encodeText(texts).length);
      texts += `${value}|`;
    } else {
      table.push(Number(key), tags.GeoDoubleParams, value.length, doubles.length);
      doubles = doubles.concat(value);
    }
  }
  if (table.some((value) => value !== (value & 0xffff)))
    throw new FieldloomError(
      'bad-input',
      'GeoTIFF keys and their codes are whole numbers from 0 to 65535; other numbers go in a list.',
    );
  const entries: Entry[] = [['GeoKeyDirectory', Uint16Array.from(table)]];
  if (doubles.length > 0) entries.push(['GeoDoubleParams', Float64Array.from(doubles)]);
  if (texts !== '') entries.push(['GeoAsciiParams', texts]);
  return entries;
}
