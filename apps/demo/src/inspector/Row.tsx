import { useId, type ReactElement, type ReactNode } from 'react';
import { sentence } from '../editor/sentence.js';

/** The attributes that tie a control to its label, its hint and its problem. */
export interface Labelling {
  readonly id: string;
  readonly 'aria-describedby': string;
  readonly 'aria-invalid': boolean;
}

interface Props {
  readonly label: string;
  readonly hint?: string;
  readonly problem?: string;
  /** Small buttons beside the label. */
  readonly actions?: ReactNode;
  readonly children: (labelling: Labelling) => ReactNode;
}

/** A labelled control of a form, above its hint or its problem. */
export function Row({ label, hint, problem, actions, children }: Props): ReactElement {
  const id = useId();
  return (
    <div className="inspector-row">
      <label htmlFor={id}>{label}</label>
      <div className="inspector-control">
        {children({ id, 'aria-describedby': `${id}-note`, 'aria-invalid': Boolean(problem) })}
      </div>
      <div className="inspector-actions">{actions}</div>
      <p id={`${id}-note`} className={problem ? 'inspector-problem' : 'muted'}>
        {problem ? sentence(problem) : hint}
      </p>
    </div>
  );
}
