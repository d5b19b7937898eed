import { moduleGroups, type ModuleDescription, type PortTable } from '@fieldloom/catalog/internal';
import { Fragment, type ReactElement } from 'react';
import { describePort, portKinds } from '../editor/port-kinds.js';
import { Bullets, Inline, Markdown } from './Markdown.js';

function Ports({ title, ports }: { readonly title: string; readonly ports: PortTable }): ReactElement | null {
  if (Object.keys(ports).length === 0) return null;
  return (
    <>
      <h3>{title}</h3>
      <dl>
        {Object.entries(ports).map(([name, port]) => (
          <Fragment key={name}>
            <dt>
              <i style={{ background: portKinds[port.kind].color }} /> {name}{' '}
              <span className="muted">{describePort(port)}</span>
            </dt>
            <dd>
              <Inline text={port.summary} />
            </dd>
          </Fragment>
        ))}
      </dl>
    </>
  );
}

/** A module's page of the manual. */
export function ModuleHelp({ module }: { readonly module: ModuleDescription }): ReactElement {
  const { aliases = [], details = '', departures = [], inputs, outputs } = module;
  const group = moduleGroups.find(({ modules }) => modules.includes(module));
  return (
    <div className="inspector-help">
      {aliases.length > 0 && (
        <p>
          In AVS or Khoros: <code>{aliases.join(', ')}</code>
        </p>
      )}
      <Markdown text={details} />
      <Ports title="Inputs" ports={inputs} />
      <Ports title="Outputs" ports={outputs} />
      {departures.length > 0 && (
        <>
          <h3>Departures from the original</h3>
          <Bullets items={departures} />
        </>
      )}
      {group?.notes && (
        <>
          <h3>{group.title}</h3>
          <Markdown text={group.notes} />
        </>
      )}
    </div>
  );
}
