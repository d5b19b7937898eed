import { useState, type ReactElement } from 'react';
import { useWorkspace } from '../state/workspace.js';
import { ModulePanel } from './ModulePanel.js';
import { NetworkForm } from './NetworkForm.js';
import './Inspector.css';
import './Row.css';
import './ModuleHelp.css';

/** The network's dials, and the selected module's form and help. */
export function Inspector(): ReactElement {
  const serial = useWorkspace((state) => state.serial);
  const network = useWorkspace((state) => state.network);
  const selected = useWorkspace((state) => state.selected);
  const [showsHelp, setShowsHelp] = useState(false);
  return (
    <section key={serial} className="inspector" aria-label="Settings">
      <NetworkForm />
      {selected !== undefined && Object.hasOwn(network.modules, selected) ? (
        <ModulePanel
          key={selected}
          id={selected}
          {...{ network, showsHelp }}
          onToggleHelp={() => setShowsHelp(!showsHelp)}
        />
      ) : (
        <p className="inspector-none muted">
          Select a module in the network to see its options and its help.
        </p>
      )}
    </section>
  );
}
