import { Play, Square } from 'lucide-react';
import type { ReactElement } from 'react';
import { cancel, rerun, useResults } from '../state/results.js';

/** What the worker is doing, with the means to stop it or start it again. */
export function Activity(): ReactElement {
  const activity = useResults((state) => state.activity);
  const progress = useResults((state) => state.progress);
  const failed = useResults((state) => state.failure !== undefined);
  return (
    <div className="shell-activity" data-activity={activity}>
      {activity === 'running' && (
        <>
          <span className="muted">Running {progress?.id}</span>
          <progress aria-label="Progress" value={progress?.fraction || undefined} />
          <button onClick={cancel}>
            <Square size={12} />
            Cancel
          </button>
        </>
      )}
      {(activity === 'cancelled' || failed) && (
        <>
          <span className="muted" role="status">
            {failed ? 'Stopped' : 'Cancelled'}
          </span>
          <button onClick={() => void rerun()}>
            <Play size={12} />
            Run again
          </button>
        </>
      )}
    </div>
  );
}
