import { Download, FileArchive, PanelBottom, PanelRight, Redo2, Undo2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { notifyFailure } from '../state/notices.js';
import { usePreferences } from '../state/preferences.js';
import { isUnsaved, redo, undo, useWorkspace } from '../state/workspace.js';
import { Activity } from './Activity.js';
import { saveNetwork, saveWithData } from './files/saving.js';
import { showGallery } from './navigation.js';
import { OpenButton } from './OpenButton.js';
import { COMMAND_KEY } from './shortcuts.js';
import { ThemeSwitch } from './ThemeSwitch.js';

const panels = [
  ['network', 'Network panel', PanelBottom],
  ['inspector', 'Inspector panel', PanelRight],
] as const;

/** The bar above an open network. */
export function Header(): ReactElement {
  const workspace = useWorkspace();
  const preferences = usePreferences();
  const { name, network, files, past, future } = workspace;
  const title = network.title ?? name;
  return (
    <header className="shell-header">
      <title>{`${title} · Fieldloom`}</title>
      <button
        className="quiet shell-home"
        aria-label="Fieldloom gallery"
        title="Back to the gallery"
        onClick={showGallery}
      >
        <img src="./favicon.svg" alt="" width={24} height={24} />
        <strong className="shell-brand">Fieldloom</strong>
      </button>
      <h1 title={network.description}>{title}</h1>
      {isUnsaved(workspace) && <span className="muted">Unsaved</span>}
      <span className="shell-spacer" />
      <Activity />
      <div className="shell-group">
        <OpenButton className="quiet" />
        <button
          className="quiet"
          title={`Save as ${name}.network.json (${COMMAND_KEY}S)`}
          onClick={saveNetwork}
        >
          <Download size={16} />
          Save network
        </button>
        <button
          className="quiet"
          aria-label="Save with data as zip"
          title="Save with data as zip"
          disabled={files.size === 0}
          onClick={() => void saveWithData().catch(notifyFailure)}
        >
          <FileArchive size={16} />
        </button>
      </div>
      <div className="shell-group">
        <button
          className="quiet"
          aria-label="Undo"
          title={`Undo (${COMMAND_KEY}Z)`}
          disabled={past.length === 0}
          onClick={undo}
        >
          <Undo2 size={16} />
        </button>
        <button
          className="quiet"
          aria-label="Redo"
          title={`Redo (${COMMAND_KEY}Y)`}
          disabled={future.length === 0}
          onClick={redo}
        >
          <Redo2 size={16} />
        </button>
      </div>
      <div className="shell-group">
        {panels.map(([panel, label, Icon]) => {
          const { size, open } = preferences[panel];
          return (
            <button
              key={panel}
              className="quiet"
              aria-label={label}
              title={label}
              aria-pressed={open}
              onClick={() => usePreferences.setState({ [panel]: { size, open: !open } })}
            >
              <Icon size={16} />
            </button>
          );
        })}
      </div>
      <ThemeSwitch />
    </header>
  );
}
