import { FileUp } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { droppedFiles } from './files/dropped.js';
import { openChosen, useNavigation } from './navigation.js';

/** Takes files that are dropped anywhere in the window. */
export function DropTarget(): ReactElement | null {
  const page = useNavigation((state) => state.page);
  // The number of nested elements that the pointer is in.
  const [depth, setDepth] = useState(0);

  useEffect(() => {
    const listening = new AbortController();
    const on = (
      type: `drag${'enter' | 'leave' | 'over'}` | 'drop',
      act?: (transfer: DataTransfer) => void,
    ): void =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          event.stopPropagation();
          act?.(event.dataTransfer);
        },
        { signal: listening.signal, capture: true },
      );
    on('dragenter', () => setDepth((count) => count + 1));
    on('dragleave', () => setDepth((count) => Math.max(0, count - 1)));
    on('dragover');
    on('drop', (transfer) => {
      setDepth(0);
      openChosen(droppedFiles(transfer));
    });
    return () => listening.abort();
  }, []);

  if (depth === 0) return null;
  return (
    <div className="shell-drop">
      <FileUp size={40} />
      {page === 'gallery' ? 'Drop to open' : 'Drop to add to this network'}
    </div>
  );
}
