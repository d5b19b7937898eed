import type { LucideIcon } from 'lucide-react';
import type { ButtonHTMLAttributes, ReactElement } from 'react';

interface Props extends ButtonHTMLAttributes<HTMLButtonElement> {
  readonly label: string;
  readonly icon: LucideIcon;
}

/** A small button whose label is its tooltip. */
export function IconButton({ label, icon: Icon, ...rest }: Props): ReactElement {
  return (
    <button className="quiet inspector-icon" aria-label={label} title={label} {...rest}>
      <Icon size={14} />
    </button>
  );
}
