// Lays files out byte by byte, with nothing from the package under test.
import { endianness } from 'node:os';
import { readFld } from '@fieldloom/fld-io';

export const host = endianness() === 'LE' ? 'little' : 'big';
export const foreign = host === 'little' ? 'big' : 'little';

export function join(...parts) {
  return Buffer.concat(parts.map((part) => Buffer.from(part)));
}

/** Values as bytes. `type` is DataView's name for it, such as Float32. */
export function pack(type, values, order = host) {
  const size = Number(/\d+/.exec(type)[0]) / 8;
  const view = new DataView(new ArrayBuffer(size * values.length));
  values.forEach((value, i) => view[`set${type}`](i * size, value, order === 'little'));
  return Buffer.from(view.buffer);
}

/** A Fortran record. */
export function record(bytes, order = host, marker = 4) {
  const length =
    marker === 4 ? pack('Int32', [bytes.length], order) : pack('BigInt64', [BigInt(bytes.length)], order);
  return join(length, bytes, length);
}

export function header(dims, keys = {}, ...lines) {
  const all = {
    ndim: dims.length,
    ...Object.fromEntries(dims.map((size, i) => [`dim${i + 1}`, size])),
    nspace: dims.length,
    veclen: 1,
    data: 'float',
    field: 'uniform',
    ...keys,
  };
  return [
    '# AVS field file',
    ...Object.entries(all).map(([key, value]) => `${key}=${value}`),
    ...lines,
    '',
  ].join('\n');
}

export const native = (dims, keys, ...payload) => join(header(dims, keys), '\f\f', ...payload);
export const supplying = (files) => (name) => (Object.hasOwn(files, name) ? join(files[name]) : undefined);
export const sequence = (length, value = (i) => i) => Array.from({ length }, (_, i) => value(i));
export const expandLineFeeds = (bytes) =>
  Buffer.from(bytes.toString('latin1').replaceAll('\n', '\r\n'), 'latin1');

/** Reads a file, and gives its parts as plain lists. */
export function open(file, files = {}, options = {}) {
  const { data, warnings } = readFld(join(file), { readFile: supplying(files), ...options });
  return {
    ...data,
    names: data.nodeArrays.map(({ name }) => name),
    units: data.nodeArrays.map(({ unit }) => unit),
    values: data.nodeArrays.map(({ values }) => [...values]),
    axes: data.grid.axes?.map((axis) => [...axis]),
    points: data.grid.points && [...data.grid.points],
    codes: warnings.map(({ code }) => code),
    warnings,
  };
}
