import { CircleX, Pause, SkipForward, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { useResults } from '../state/results.js';
import { sentence } from './sentence.js';

/** A bar along a module while it is computed. */
export function ModuleProgress({ id }: { readonly id: string }): ReactElement | null {
  const fraction = useResults(({ progress }) => (progress?.id === id ? progress.fraction : undefined));
  if (fraction === undefined) return null;
  return (
    <progress className="editor-progress" aria-label={`Progress of ${id}`} value={fraction || undefined} />
  );
}

/** What is amiss with a module, if anything is. */
export function ModuleStatus({ id }: { readonly id: string }): ReactElement | null {
  const state = useResults(({ modules }) => (Object.hasOwn(modules, id) ? modules[id] : undefined));
  if (!state || (state.status === 'done' && state.warnings.length === 0)) return null;
  const { status, error = '', warnings } = state;
  const [Icon, text] = (
    {
      failed: [CircleX, sentence(error)],
      skipped: [SkipForward, 'Skipped: no input'],
      off: [Pause, 'Off'],
      done: [TriangleAlert, warnings.length === 1 ? '1 warning' : `${warnings.length} warnings`],
    } as const
  )[status];
  return (
    <p className="editor-status" data-status={status} title={status === 'done' ? warnings.join('\n') : text}>
      <Icon size={12} aria-hidden />
      <span>{text}</span>
    </p>
  );
}
