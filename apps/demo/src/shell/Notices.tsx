import { CircleAlert, Info, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { dismiss, useNotices } from '../state/notices.js';

/** Messages, each until it is dismissed. */
export function Notices(): ReactElement {
  return (
    <div className="shell-notices" aria-live="polite">
      {useNotices().map((notice, index) => (
        <div
          key={index}
          className="shell-notice"
          data-kind={notice.kind}
          role={notice.kind === 'error' ? 'alert' : undefined}
        >
          {notice.kind === 'error' ? <CircleAlert size={16} /> : <Info size={16} />}
          <p>{notice.text}</p>
          {notice.action && (
            <button
              onClick={() => {
                dismiss(notice);
                notice.action?.run();
              }}
            >
              {notice.action.label}
            </button>
          )}
          <button className="quiet" aria-label="Dismiss" onClick={() => dismiss(notice)}>
            <X size={14} />
          </button>
        </div>
      ))}
    </div>
  );
}
