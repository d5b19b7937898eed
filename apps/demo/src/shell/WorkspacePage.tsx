import { useEffect, type ReactElement } from 'react';
import { Editor } from '../editor/Editor.js';
import { Inspector } from '../inspector/Inspector.js';
import { notifyFailure } from '../state/notices.js';
import { useResults } from '../state/results.js';
import { useWorkspace } from '../state/workspace.js';
import { Viewer } from '../views/Viewer.js';
import { ErrorBoundary } from './ErrorBoundary.js';
import { Header } from './Header.js';
import { onShortcut } from './shortcuts.js';
import { SidePanel } from './SidePanel.js';
import './workspace-page.css';

/** An open network: the view above, the modules below, and the selected one's form on the right. */
export function WorkspacePage(): ReactElement {
  const serial = useWorkspace((state) => state.serial);
  const failure = useResults((state) => state.failure);

  useEffect(() => {
    if (failure !== undefined) notifyFailure(failure);
  }, [failure]);

  useEffect(() => {
    addEventListener('keydown', onShortcut);
    return () => removeEventListener('keydown', onShortcut);
  }, []);

  return (
    <div className="shell-workspace">
      <Header />
      <main key={serial}>
        <div className="shell-column">
          <div className="shell-fill">
            <ErrorBoundary part="view">
              <Viewer />
            </ErrorBoundary>
          </div>
          <SidePanel panel="network" side="bottom">
            <Editor />
          </SidePanel>
        </div>
        <SidePanel panel="inspector" side="right">
          <Inspector />
        </SidePanel>
      </main>
    </div>
  );
}
