/** A number in any spelling that C, Fortran or Microsoft's run-time prints; undefined for other text. */
export function parseNumber(text: string): number | undefined {
  const plain = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[edq]([+-]?\d+)|([+-]\d{3}))?$/i.exec(text);
  if (plain && (plain[3] === undefined || plain[1].includes('.')))
    return Number(`${plain[1]}e${plain[2] ?? plain[3] ?? 0}`);
  if (/^[+-]?(inf(inity)?|1\.#inf0*(e\+0+)?)$/i.test(text))
    return text.startsWith('-') ? -Infinity : Infinity;
  return /^[+-]?([qs]?nan[qs]?(\(\w*\))?|1\.#(ind|[qs]nan)0*(e\+0+)?)$/i.test(text) ? NaN : undefined;
}
