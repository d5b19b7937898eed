import { FolderOpen } from 'lucide-react';
import { useRef, type ReactElement } from 'react';
import { byName } from './files/dropped.js';
import { openChosen } from './navigation.js';

/** Asks for data files or a network. */
export function OpenButton({ className }: { readonly className: string }): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button className={className} onClick={() => input.current?.click()}>
        <FolderOpen size={16} />
        Open files
      </button>
      <input
        ref={input}
        type="file"
        aria-label="Open files"
        multiple
        hidden
        onChange={({ target }) => {
          if (target.files?.length) openChosen(byName(target.files));
          target.value = ''; // Lets the same file be chosen again.
        }}
      />
    </>
  );
}
