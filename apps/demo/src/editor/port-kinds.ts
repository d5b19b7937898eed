import type { PortDescription, PortKind } from '@fieldloom/catalog/internal';

/** The colour and the words for each kind of port. */
export const portKinds: Readonly<Record<PortKind, { readonly color: string; readonly words: string }>> = {
  field: { color: 'var(--port-field)', words: 'field' },
  series: { color: 'var(--port-field)', words: 'time series' },
  packed: { color: 'var(--port-field)', words: 'compressed field' },
  image: { color: 'var(--port-image)', words: 'image' },
  signals: { color: 'var(--port-signals)', words: 'signals' },
  data: { color: 'var(--muted)', words: 'field or image' },
  picture: { color: 'var(--port-picture)', words: 'picture' },
  figures: { color: 'var(--port-picture)', words: 'figures' },
  wavefunction: { color: 'var(--port-file)', words: 'MOPAC file' },
  path: { color: 'var(--port-file)', words: 'file' },
};

/** What a port carries, such as "image, optional". */
export function describePort({ kind, many, optional }: PortDescription): string {
  return [portKinds[kind].words, many && 'one or more', optional && 'optional'].filter(Boolean).join(', ');
}
