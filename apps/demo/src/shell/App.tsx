import { lazy, Suspense, type ReactElement } from 'react';
import { DropTarget } from './DropTarget.js';
import { ErrorBoundary } from './ErrorBoundary.js';
import { Gallery } from './Gallery.js';
import { useNavigation } from './navigation.js';
import { Notices } from './Notices.js';
import './shell.css';

const WorkspacePage = lazy(async () => ({ default: (await import('./WorkspacePage.js')).WorkspacePage }));

/** The whole page. */
export function App(): ReactElement {
  const { page, opening } = useNavigation();
  const bar = <div className="shell-loading" role="progressbar" aria-label="Opening" />;
  return (
    <>
      <ErrorBoundary key={page} part="page">
        <Suspense fallback={bar}>{page === 'gallery' ? <Gallery /> : <WorkspacePage />}</Suspense>
      </ErrorBoundary>
      {opening > 0 && bar}
      <DropTarget />
      <Notices />
    </>
  );
}
