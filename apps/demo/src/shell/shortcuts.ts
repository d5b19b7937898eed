import { redo, undo } from '../state/workspace.js';
import { saveNetwork } from './files/saving.js';

/** What the key for commands is called on this system. */
export const COMMAND_KEY = /Mac|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl+';

/** Text boxes have their own undo. */
const TEXT_BOX = 'textarea, input:not([type=range], [type=checkbox], [type=radio], [type=color])';

/** Acts on the keys for saving, undoing and redoing. */
export function onShortcut(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.defaultPrevented) return;
  const typing = event.target instanceof Element && event.target.matches(TEXT_BOX);
  const actions: Partial<Record<string, () => void>> = {
    s: saveNetwork,
    ...(!typing && { z: event.shiftKey ? redo : undo, y: redo }),
  };
  const action = actions[event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action();
}
