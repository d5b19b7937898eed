import type { ReactElement } from 'react';

/** The viewed output, with its toolbar and time slider. */
export function Viewer(): ReactElement {
  return <section aria-label="View" />;
}
