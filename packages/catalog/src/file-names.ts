/** The name that stands for standard input or output. */
export const STANDARD_STREAM = '-';

/** What goes before and after a step's number in a file's name: `flow.vtu` gives `flow.` and `.vtu`. */
export function splitForNumber(name: string): [before: string, after: string] {
  const at = name.search(/(\.[^./\\]+)?(\.gz)?$/i);
  return [`${name.slice(0, at)}.`, name.slice(at)];
}

/** The name of one step's file: `flow.vtu` gives `flow.3.vtu`. */
export function numberedName(name: string, step: number): string {
  return splitForNumber(name).join(String(step));
}
