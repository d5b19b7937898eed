import { findModule } from '@fieldloom/catalog/internal';
import { checkNetwork, type Network } from '@fieldloom/network';
import { own } from '@fieldloom/network/internal';
import { BookOpen } from 'lucide-react';
import { useMemo, useRef, type ReactElement } from 'react';
import { sentence } from '../editor/sentence.js';
import { useResults } from '../state/results.js';
import { ModuleForm } from './ModuleForm.js';
import { ModuleHelp } from './ModuleHelp.js';

interface Props {
  readonly network: Network;
  readonly id: string;
  readonly showsHelp: boolean;
  readonly onToggleHelp: () => void;
}

/** The selected module: what went wrong with it, its help and its form. */
export function ModulePanel({ network, id, showsHelp, onToggleHelp }: Props): ReactElement {
  const state = useResults(({ modules }) => own(modules, id));
  const problems = useMemo(
    () => checkNetwork(network).filter(({ path }) => path[0] === 'modules' && path[1] === id),
    [network, id],
  );
  const panel = useRef<HTMLElement>(null);
  const name = network.modules[id].module;
  const module = findModule(name);
  return (
    <section ref={panel} className="inspector-module" aria-label="Selected module">
      <header>
        <h2>{module?.name ?? name}</h2>
        {module && (
          <button
            className="quiet"
            aria-pressed={showsHelp}
            onClick={() => {
              onToggleHelp();
              panel.current?.scrollTo(0, 0);
            }}
          >
            <BookOpen size={14} /> Help
          </button>
        )}
      </header>
      <p className="muted">{module?.summary}</p>
      {module && showsHelp && <ModuleHelp module={module} />}
      {module && <ModuleForm {...{ network, id, module, problems }} inputFacts={state?.inputFacts} />}
      {/* Below the form and stuck to the panel's foot, so that a message never moves a slider under the pointer. */}
      <div className="inspector-messages" aria-live="polite">
        {state?.error && <p className="inspector-problem">{sentence(state.error)}</p>}
        {state?.warnings.map((warning) => (
          <p key={warning} className="inspector-warning">
            {sentence(warning)}
          </p>
        ))}
      </div>
    </section>
  );
}
