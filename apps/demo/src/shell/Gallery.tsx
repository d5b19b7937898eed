import { ArrowRight, Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import { isUnsaved, useWorkspace } from '../state/workspace.js';
import { examples } from './examples.js';
import { exampleLink, newNetwork, showWorkspace } from './navigation.js';
import { OpenButton } from './OpenButton.js';
import { ThemeSwitch } from './ThemeSwitch.js';
import './gallery.css';

/** The first page: the examples, and the ways to start on one's own files. */
export function Gallery(): ReactElement {
  const workspace = useWorkspace();
  return (
    <>
      <header className="shell-header">
        <img src="./favicon.svg" alt="" width={24} height={24} />
        <strong className="shell-brand">Fieldloom</strong>
        <span className="shell-spacer" />
        {workspace.name !== undefined && (
          <button onClick={showWorkspace}>
            Back to {workspace.network.title ?? workspace.name}
            {isUnsaved(workspace) && <span className="muted">(unsaved)</span>}
            <ArrowRight size={16} />
          </button>
        )}
        <ThemeSwitch />
      </header>
      <main className="shell-gallery">
        <section className="shell-welcome">
          <div>
            <h1>Open a file. Wire up modules. Turn the dials.</h1>
            <p className="muted">
              The AVS and Khoros module library, in your browser. Your files stay on this computer, and every
              network also runs on the command line.
            </p>
          </div>
          <div className="shell-dropzone">
            <strong>Drop files or a folder anywhere</strong>
            <span className="muted">
              AVS field and UCD, VIFF, Patran, MOPAC, VTK, cube, NumPy, CSV, images, or a network
            </span>
            <div>
              <OpenButton className="primary" />
              <button onClick={newNetwork}>
                <Plus size={16} />
                New network
              </button>
            </div>
          </div>
        </section>
        <h2 id="examples">Examples</h2>
        <ul className="shell-cards" aria-labelledby="examples">
          {examples.map(({ name, title, description, thumbnail }) => (
            <li key={name}>
              <a href={exampleLink(name)}>
                {thumbnail && <img src={thumbnail} alt="" loading="lazy" />}
                <h3>{title}</h3>
                <p className="muted">{description}</p>
              </a>
            </li>
          ))}
        </ul>
      </main>
    </>
  );
}
