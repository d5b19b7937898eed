import {
  useRef,
  useState,
  type ChangeEvent,
  type HTMLAttributes,
  type KeyboardEvent,
  type ReactElement,
} from 'react';

/** Milliseconds without a key after which typed text takes effect. */
const TYPING_PAUSE = 500;

interface Props extends Omit<HTMLAttributes<HTMLElement>, 'onChange'> {
  readonly value: string;
  readonly onCommit: (text: string) => void;
  /** The `value` that some text comes back as. While it does, the text stays as it was typed. */
  readonly normalize?: (text: string) => string;
  /** Whether to commit only on Enter or on leaving, and not at a pause. */
  readonly patient?: boolean;
  readonly multiline?: boolean;
  readonly placeholder?: string;
  readonly list?: string;
}

/** A text field that does not pass on every half-typed value. Escape drops what has not taken effect. */
export function TextInput({ value, onCommit, normalize, patient, multiline, ...rest }: Props): ReactElement {
  const [draft, setDraft] = useState<{ text: string; pending: boolean }>();
  const timer = useRef<number>(undefined);
  const showsDraft = draft && (draft.pending || (normalize?.(draft.text) ?? draft.text.trim()) === value);

  function finish(keep: boolean): void {
    clearTimeout(timer.current);
    if (keep && draft?.pending) onCommit(draft.text);
    setDraft(undefined);
  }

  function onChange({ target: { value: text } }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>): void {
    setDraft({ text, pending: true });
    clearTimeout(timer.current);
    if (patient) return;
    timer.current = window.setTimeout(() => {
      onCommit(text);
      setDraft({ text, pending: false });
    }, TYPING_PAUSE);
  }

  function onKeyDown({ key }: KeyboardEvent): void {
    if (key === 'Escape' || (key === 'Enter' && !multiline)) finish(key === 'Enter');
  }

  const Tag = multiline ? 'textarea' : 'input';
  return (
    <Tag
      {...rest}
      autoComplete="off"
      spellCheck={false}
      value={showsDraft ? draft.text : value}
      onChange={onChange}
      onKeyDown={onKeyDown}
      onBlur={() => finish(true)}
    />
  );
}
