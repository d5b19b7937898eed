import { create } from 'zustand';
import { dismissPassing, notify, notifyFailure } from '../state/notices.js';
import { isUnsaved, openWorkspace, useWorkspace, type Workspace } from '../state/workspace.js';
import type { Files } from './files/names.js';

const WORKSPACE = '#workspace';

/** Which page shows, and whether something is being fetched or read for it. */
export const useNavigation = create<{ page: 'gallery' | 'workspace'; opening: number }>(() => ({
  page: 'gallery',
  opening: 0,
}));

/** The link to an example. */
export function exampleLink(name: string): string {
  return `#${new URLSearchParams({ example: name })}`;
}

function linkedExample(): string | null {
  return new URLSearchParams(location.hash.slice(1)).get('example');
}

function go(page: 'gallery' | 'workspace', hash: string): void {
  if (location.hash !== hash) history.pushState(null, '', location.pathname + location.search + hash);
  useNavigation.setState({ page });
}

/** Shows the gallery. The workspace stays as it is. */
export function showGallery(): void {
  go('gallery', '');
}

/** Shows what is open. */
export function showWorkspace(): void {
  const { example } = useWorkspace.getState();
  go('workspace', example === undefined ? WORKSPACE : exampleLink(example));
}

/** Opens and shows a workspace. If the one before has unsaved changes, a notice offers it back. */
export function replaceWorkspace(parts: Partial<Workspace>): void {
  const before = useWorkspace.getState();
  dismissPassing();
  if (isUnsaved(before))
    notify({
      kind: 'note',
      text: `${before.network.title ?? before.name} was closed with unsaved changes.`,
      lasting: true,
      action: { label: 'Bring it back', run: () => replaceWorkspace(before) },
    });
  openWorkspace(parts);
  showWorkspace();
}

/** Starts an empty network. */
export function newNetwork(): void {
  replaceWorkspace({ name: 'untitled' });
}

/** Runs a task with the code for opening files, which the gallery does not wait for. A failure becomes a notice. */
async function open(task: (opening: typeof import('./files/opening.js')) => Promise<void>): Promise<void> {
  useNavigation.setState(({ opening }) => ({ opening: opening + 1 }));
  await import('./files/opening.js').then(task).catch(notifyFailure);
  useNavigation.setState(({ opening }) => ({ opening: opening - 1 }));
}

/** Opens files that were chosen or dropped. */
export function openChosen(files: Files | Promise<Files>): void {
  void open(async ({ openFiles }) => openFiles(await files));
}

function followAddress(): void {
  const wanted = linkedExample();
  const { name, example } = useWorkspace.getState();
  if (wanted !== null && wanted !== example) {
    void open(async ({ loadExample }) => {
      const parts = await loadExample(wanted);
      // The user may have gone elsewhere meanwhile.
      if (linkedExample() === wanted && useWorkspace.getState().example !== wanted) replaceWorkspace(parts);
    });
    return;
  }
  const isOpen = wanted !== null || (location.hash === WORKSPACE && name !== undefined);
  useNavigation.setState({ page: isOpen ? 'workspace' : 'gallery' });
}

/** Opens what the address names, or else the files of `fieldloom view`, and follows the browser's history. */
export function start(): void {
  addEventListener('hashchange', followAddress);
  const list = document.querySelector<HTMLMetaElement>('meta[name="fieldloom-files"]')?.content;
  if (list && linkedExample() === null) void open(({ openServed }) => openServed(list));
  else followAddress();
}
