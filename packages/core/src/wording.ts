/** Text from a file made safe to print: control characters, which could drive a terminal, become `?`. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '?');
}

/** Text from a file, quoted and cut short for a message. */
export function quote(text: string): string {
  return `"${printable(text.length > 60 ? `${text.slice(0, 57)}...` : text)}"`;
}

/** A count with its noun, such as "1 band" or "3 bands". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** A number to at most `digits` significant digits, with no trailing zeros. */
export function formatNumber(value: number, digits = 7): string {
  if (Number.isSafeInteger(value) && Math.abs(value) < 1e10) return String(value);
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return Number.isFinite(size) && (size >= 1e10 || size < 1e-4) ? rounded.toExponential() : String(rounded);
}

/** A size in bytes with a binary prefix, such as "1.5 GiB". */
export function formatBytes(bytes: number): string {
  const units = ['bytes', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB', 'EiB'];
  const power = Math.min(Math.max(Math.floor(Math.log2(bytes) / 10), 0), units.length - 1);
  return `${formatNumber(bytes / 1024 ** power, 4)} ${units[power]}`;
}

/** Text for XML content or a quoted attribute. Characters that XML forbids become U+FFFD. */
export function escapeXml(text: string): string {
  return text
    .replace(/[&<>"'\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD');
}
