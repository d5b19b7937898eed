/** The name of a file once it is gzipped. */
export function packedName(name: string): string {
  return `${name}.gz`;
}

/** The name of a gzip file once it is unpacked. The one stored in its header is never used, since it could point anywhere. */
export function unpackedName(name: string): string {
  const plain = name.replace(/([.-]gz|\.gzip|[._-]z)$/i, '');
  if (plain !== name) return /^\.{0,2}$/.test(plain) ? `${name}.out` : plain;
  return /\.t[ga]z$/i.test(name) ? `${name.slice(0, -3)}tar` : `${name}.out`;
}
