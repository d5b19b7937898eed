import { Monitor, Moon, Sun } from 'lucide-react';
import type { ReactElement } from 'react';
import { usePreferences } from '../state/preferences.js';

const choices = [
  ['system', 'System theme', Monitor],
  ['light', 'Light theme', Sun],
  ['dark', 'Dark theme', Moon],
] as const;

/** Chooses the colours. */
export function ThemeSwitch(): ReactElement {
  const chosen = usePreferences((state) => state.theme);
  return (
    <div className="shell-group" role="group" aria-label="Theme">
      {choices.map(([theme, label, Icon]) => (
        <button
          key={theme}
          className="quiet"
          aria-label={label}
          title={label}
          aria-pressed={theme === chosen}
          onClick={() => usePreferences.setState({ theme })}
        >
          <Icon size={16} />
        </button>
      ))}
    </div>
  );
}
