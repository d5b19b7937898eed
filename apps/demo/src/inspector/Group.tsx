import { useState, type ReactElement, type ReactNode } from 'react';

interface Props {
  readonly title: string;
  /** How many of its settings are given. */
  readonly count: number;
  /** A group with a problem opens by itself. */
  readonly faulty: boolean;
  readonly children: ReactNode;
}

/** Settings that are folded away until they are wanted. */
export function Group({ title, count, faulty, children }: Props): ReactElement {
  const [open, setOpen] = useState(false);
  return (
    <details
      className="inspector-group"
      open={open || faulty}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>
        {title} {count > 0 && <span className="muted">{count} set</span>}
      </summary>
      {open && children}
    </details>
  );
}
