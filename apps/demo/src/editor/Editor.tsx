import type { ReactElement } from 'react';

/** The palette and the canvas of modules. */
export function Editor(): ReactElement {
  return <section aria-label="Network" />;
}
