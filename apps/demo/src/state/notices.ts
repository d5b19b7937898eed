import { create } from 'zustand';

/** A message that stays until it is dismissed. */
export interface Notice {
  readonly kind: 'error' | 'note';
  readonly text: string;
  /** Whether it stays when another network is opened. */
  readonly lasting?: boolean;
  readonly action?: { readonly label: string; readonly run: () => void };
}

/** The notices on show, as a hook. */
export const useNotices = create<readonly Notice[]>(() => []);

/** Shows a notice. One that offers no action is not shown twice. */
export function notify(notice: Notice): void {
  useNotices.setState(
    (all) => [...all.filter(({ text, action }) => action ?? text !== notice.text), notice],
    true,
  );
}

/** Shows what went wrong. */
export function notifyFailure(error: unknown): void {
  const message = error instanceof Error ? error.message : String(error);
  // A network's problems come as one line, which suits a terminal.
  notify({ kind: 'error', text: message.replaceAll(' Also line ', '\nLine ') });
}

/** Removes a notice. */
export function dismiss(notice: Notice): void {
  useNotices.setState((all) => all.filter((each) => each !== notice), true);
}

/** Removes the notices that concern only the network that is open. */
export function dismissPassing(): void {
  useNotices.setState((all) => all.filter(({ lasting }) => lasting), true);
}
