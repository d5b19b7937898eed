import type { ReactElement } from 'react';
import type { Swatch } from '../presentation.js';

interface LegendProps {
  readonly entries: readonly Swatch[];
  /** The numbers of the entries that are switched off. */
  readonly hidden?: readonly number[];
  /** Makes each entry a switch. */
  readonly onToggle?: (entry: number) => void;
}

/** Names with their colours. */
export function Legend({ entries, hidden = [], onToggle }: LegendProps): ReactElement {
  return (
    <ul className="views-legend" aria-label="Legend">
      {entries.map(({ label, color }, i) => (
        <li key={i}>
          <label title={label}>
            {onToggle ? (
              <input
                type="checkbox"
                style={{ accentColor: color }}
                checked={!hidden.includes(i)}
                onChange={() => onToggle(i)}
              />
            ) : (
              <i style={{ background: color }} />
            )}
            {label}
          </label>
        </li>
      ))}
    </ul>
  );
}
