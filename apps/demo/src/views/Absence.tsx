import { CircleAlert, Eye, LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import { rerun, useResults, type Results } from '../state/results.js';
import { selectModule, useWorkspace, viewOutput, type Workspace } from '../state/workspace.js';
import { moduleAtFault } from './fault.js';

interface Explanation {
  readonly icon: LucideIcon;
  readonly heading: string;
  readonly text?: string;
  readonly action?: readonly [label: string, act: () => void];
}

function explain({ network, viewed, viewOptions }: Workspace, results: Results): Explanation {
  const { modules, activity, failure, viewError } = results;
  const again = ['Run again', () => void rerun()] as const;
  if (failure) return { icon: CircleAlert, heading: 'The run failed', text: failure, action: again };
  if (!viewed) {
    const isEmpty = Object.keys(network.modules).length === 0;
    const text = isEmpty ? 'Add a module to the network, or drop a file here.' : 'Choose an output above.';
    return { icon: Eye, heading: 'Nothing is viewed', text };
  }
  if (activity === 'cancelled') return { icon: Eye, heading: 'The run was cancelled', action: again };
  if (activity === 'running') return { icon: LoaderCircle, heading: `Computing ${viewed.id}…` };
  if (viewError) {
    const reset = ['Reset the view', () => viewOutput(viewed)] as const;
    const action = Object.keys(viewOptions).length > 0 ? reset : undefined;
    return { icon: CircleAlert, heading: 'This output cannot be shown', text: viewError, action };
  }
  const id = moduleAtFault(network, modules, viewed.id);
  if (id === undefined)
    return {
      icon: Eye,
      heading: `${viewed.id} has no result`,
      text: `With these inputs and options, it gives no ${viewed.port}.`,
    };
  const { error } = modules[id];
  const action = [`Show ${id}`, () => selectModule(id)] as const;
  const waiting = id === viewed.id ? '' : `, so ${viewed.id} did not run`;
  return error
    ? { icon: CircleAlert, heading: `${id} failed${waiting}`, text: error, action }
    : { icon: Eye, heading: `${id} is switched off${waiting}`, action };
}

/** Says why there is no picture, and what can be done. */
export function Absence(): ReactElement {
  const { icon: Icon, heading, text, action } = explain(useWorkspace(), useResults());
  const failed = Icon === CircleAlert;
  return (
    <div className="views-message" role={failed ? 'alert' : 'status'}>
      <Icon
        size={24}
        className={failed ? 'views-error' : Icon === LoaderCircle ? 'views-spinner' : 'muted'}
      />
      <strong>{heading}</strong>
      {text && <p className="muted">{text}</p>}
      {action && <button onClick={action[1]}>{action[0]}</button>}
    </div>
  );
}
