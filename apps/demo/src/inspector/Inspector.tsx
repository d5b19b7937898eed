import type { ReactElement } from 'react';

/** The network's dials, and the selected module's form and help. */
export function Inspector(): ReactElement {
  return <section aria-label="Settings" />;
}
