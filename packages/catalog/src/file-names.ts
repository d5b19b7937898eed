/** The name that stands for standard input or output. */
export const STANDARD_STREAM = '-';

/** The name of one step's file: `flow.vtu` gives `flow.3.vtu`. */
export function numberedName(name: string, step: number): string {
  return name.replace(/(\.[^./\\]+)?(\.gz)?$/i, `.${step}$&`);
}
