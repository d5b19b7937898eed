// Small files that claim, or unpack to, far more than they should.
import { crc32, deflateSync, gzipSync } from 'node:zlib';

const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const little = (...numbers) => Buffer.from(Uint32Array.from(numbers).buffer);
const big = (...numbers) => little(...numbers).swap32();

/** A gzip file of 4 GiB of zeros. */
export const gzipBomb = () => Buffer.concat(Array(256).fill(gzipSync(Buffer.alloc(2 ** 24))));

/** A zlib stream of about 8 GiB of zeros in one block, where zlib itself would end a block every few megabytes. */
export function zlibBomb() {
  const packBits = (bits) => bits.match(/.{8}/g).map((byte) => parseInt([...byte].reverse().join(''), 2));
  // In the fixed code: the last block, six literals that end on a byte, and then 258 bytes from a distance of 1.
  const start = packBits(`110${'110010000'.repeat(5)}00110000`);
  const copies = Buffer.from(packBits('1100010100000'.repeat(8)));
  return join([0x78, 1], start, Buffer.alloc(copies.length * 2 ** 22, copies), [0], big(0));
}

export function png(width, height, stream = deflateSync('')) {
  const chunk = (type, data) => join(big(data.length), type, data, big(crc32(join(type, data))));
  const header = chunk('IHDR', join(big(width, height), [8, 0, 0, 0, 0]));
  return join([0x89], 'PNG\r\n\x1a\n', header, chunk('IDAT', stream), chunk('IEND', ''));
}

export function tiff(width, height, stream = deflateSync('')) {
  const tags = { 256: width, 257: height, 258: 8, 259: 8, 262: 1, 273: 110, 278: height, 279: stream.length };
  const entries = Object.entries(tags).map(([tag, value]) => little(Number(tag) + (4 << 16), 1, value));
  return join('II*\0', little(8), [entries.length, 0], ...entries, little(0), stream);
}

export function vti(side, stream = deflateSync('')) {
  const extent = `0 ${side - 1} 0 ${side - 1} 0 0`;
  return join(
    `<VTKFile type="ImageData" byte_order="LittleEndian" compressor="vtkZLibDataCompressor">
    <ImageData WholeExtent="${extent}"><Piece Extent="${extent}"><PointData>
    <DataArray type="UInt8" Name="a" format="appended" offset="0"/>
    </PointData></Piece></ImageData><AppendedData encoding="raw">_`,
    little(1, side * side, 0, stream.length),
    stream,
    '</AppendedData></VTKFile>',
  );
}

export function flz(side, stream = deflateSync('')) {
  const count = side * side;
  const blocks = join(little(Math.min(count, 2 ** 24), 0, 0, stream.length - 2), stream.subarray(2));
  const grid = { kind: 'uniform', dims: [side, side], origin: [0, 0], spacing: [1, 1] };
  const directory = JSON.stringify({
    arrays: [{ type: 'uint8', count, codec: 'blocks', size: blocks.length, crc32: crc32(blocks) }],
    steps: [{ field: { grid, nodeArrays: [{ name: 'a', components: 1, values: 0 }], cellArrays: [] } }],
  });
  return join([0x89], 'FLZ\r\n\x1a\n', little(1, directory.length, crc32(directory)), directory, blocks);
}

export const fld = (side, rest = '\f\f0000') =>
  `# AVS\nndim=2\ndim1=${side}\ndim2=${side}\nnspace=2\nveclen=1\ndata=byte\nfield=uniform\n${rest}`;

const vtk = (type, extent, piece, content) =>
  `<VTKFile type="${type}"><${type} WholeExtent="${extent}"><Piece Extent="${extent}" ${piece}>${content}</Piece></${type}></VTKFile>`;
const numbers = (components) =>
  `<DataArray type="Float32" NumberOfComponents="${components}" format="ascii">0 0 0</DataArray>`;

/** For each format that is read, a file whose header claims a table of `side` by `side` values. */
export function oversized(side, example) {
  const count = side * side;
  const extent = `0 ${side - 1} 0 ${side - 1} 0 0`;
  const points = `<Points>${numbers(3)}</Points>`;
  const viff = Buffer.from(example('height.xv'));
  // The byte order is the file's own.
  (viff.readUInt32LE(520) < 2 ** 16 ? little : big)(side, side).copy(viff, 520);
  const npy = `{'descr': '|u1', 'fortran_order': False, 'shape': (${side}, ${side})}\n`;
  return {
    viff,
    fld: fld(side),
    npy: join([0x93], 'NUMPY', [1, 0, npy.length, 0], npy),
    png: png(side, side),
    tiff: tiff(side, side),
    vti: vti(side),
    vtr: vtk(
      'RectilinearGrid',
      `0 ${count} 0 0 0 0`,
      '',
      `<Coordinates>${numbers(1).repeat(3)}</Coordinates>`,
    ),
    vts: vtk('StructuredGrid', extent, '', points),
    vtp: vtk('PolyData', extent, `NumberOfPoints="${count}"`, points),
    vtu: vtk('UnstructuredGrid', extent, `NumberOfPoints="${count}" NumberOfCells="0"`, points),
    mopac: String(example('water.mgf')).replace('3', count),
    cube: `a\nb\n1 0 0 0\n${side} 1 0 0\n${side} 0 1 0\n1 0 0 1\n1 1 0 0 0\n0 0 0\n`,
    ucd: `${count} ${count} 0 0 0\n1 0 0 0\n`,
    // The counts of nodes and elements, and of the first element's nodes, as large as their columns allow.
    patran: String(example('arch.pat'))
      .replace(/^(26.{24}).{16}/m, (_, start) => start + '9'.repeat(16))
      .replace(/^( 2 .*\n).{8}/m, (_, start) => start + '9'.repeat(8)),
    stl: join(Buffer.alloc(80), little(Math.min(count, 2 ** 32 - 1)), Buffer.alloc(50)),
    flz: flz(side),
    'avs-x': join(big(side, side), Buffer.alloc(64)),
  };
}
