import { messageOf } from '@fieldloom/core/internal';
import { Download, X } from 'lucide-react';
import { useId, useState, type ReactElement } from 'react';
import { Cancelled } from '../../engine/client.js';
import type { SaveFormat } from '../save-formats.js';
import { saveOutput } from './save-output.js';

interface Notice {
  readonly heading: string;
  readonly lines: readonly string[];
  readonly failed?: boolean;
}

/** Saves the viewed output in any format that fits, and tells what was lost or went wrong. */
export function SaveMenu({ formats }: { readonly formats: readonly SaveFormat[] }): ReactElement {
  const id = useId();
  const [busy, setBusy] = useState(false);
  const [notice, setNotice] = useState<Notice>();
  const save = async (extension: string): Promise<void> => {
    setBusy(true);
    setNotice(undefined);
    try {
      const { name, warnings } = await saveOutput(extension);
      if (warnings.length > 0) setNotice({ heading: `Saved ${name}`, lines: [...new Set(warnings)] });
    } catch (error) {
      if (!(error instanceof Cancelled))
        setNotice({ heading: 'Not saved', lines: [messageOf(error)], failed: true });
    }
    setBusy(false);
  };
  return (
    <>
      <button className="views-save" popoverTarget={id} disabled={formats.length === 0} aria-busy={busy}>
        <Download size={15} />
        {busy ? 'Saving…' : 'Save…'}
      </button>
      <div id={id} className="views-formats" popover="auto" role="group" aria-label="Formats">
        {formats.map(({ extension, summary }) => (
          <button
            key={extension}
            className="quiet"
            popoverTarget={id}
            popoverTargetAction="hide"
            onClick={() => void save(extension)}
          >
            <code>{extension}</code> <span className="muted">{summary.replaceAll('`', '')}</span>
          </button>
        ))}
      </div>
      {notice && (
        <div className="views-notice" role={notice.failed ? 'alert' : 'status'}>
          <div>
            <strong className={notice.failed ? 'views-error' : 'views-warning'}>{notice.heading}</strong>
            {notice.lines.map((line) => (
              <p key={line}>{line}</p>
            ))}
          </div>
          <button className="quiet" aria-label="Dismiss" onClick={() => setNotice(undefined)}>
            <X size={15} />
          </button>
        </div>
      )}
    </>
  );
}
