import type { OptionDescription } from '@fieldloom/catalog/internal';
import type { NetworkParameter } from '@fieldloom/network';
import { Settings2 } from 'lucide-react';
import { Fragment, useState, type ReactElement } from 'react';
import { changeParameter, removeParameter } from '../editor/edits/parameters.js';
import { withKey } from '../editor/edits/tables.js';
import { editNetwork, useWorkspace } from '../state/workspace.js';
import { Dial } from './Dial.js';
import { IconButton } from './IconButton.js';
import { Row } from './Row.js';
import { parseSetting, settingText } from './settings.js';
import { TextInput } from './TextInput.js';

const RANGE: OptionDescription = { kind: 'numbers', summary: '' };

function DialSetup({
  name,
  parameter,
}: {
  readonly name: string;
  readonly parameter: NetworkParameter;
}): ReactElement {
  const [problem, setProblem] = useState<string>();

  function setRange(text: string): void {
    const ends = parseSetting(RANGE, text) as readonly [number, number] | string | undefined;
    const fits = ends === undefined || (typeof ends === 'object' && ends.length === 2 && ends[0] < ends[1]);
    setProblem(fits ? undefined : 'the ends are two numbers, the lower first.');
    if (fits) editNetwork((network) => changeParameter(network, name, 'range', ends));
  }

  return (
    <div className="inspector-setup" role="group" aria-label={`Dial ${name}`}>
      {typeof parameter.default === 'number' && (
        <Row label="Slider ends" problem={problem}>
          {(labelling) => (
            <TextInput
              {...labelling}
              patient
              placeholder="0, 1"
              value={settingText(RANGE, parameter.range)}
              onCommit={setRange}
            />
          )}
        </Row>
      )}
      <Row label="Summary">
        {(labelling) => (
          <TextInput
            {...labelling}
            value={parameter.summary ?? ''}
            onCommit={(text) =>
              editNetwork(
                (network) => changeParameter(network, name, 'summary', text.trim() || undefined),
                `summary ${name}`,
              )
            }
          />
        )}
      </Row>
      <p className="muted">
        On the command line: <code>--set {name}=…</code>
      </p>
      <button onClick={() => editNetwork((network) => removeParameter(network, name))}>
        Remove the dial, keeping its value
      </button>
    </div>
  );
}

/** The network's title, description and dials. */
export function NetworkForm(): ReactElement {
  const { title = '', description = '', parameters = {} } = useWorkspace((state) => state.network);
  const [open, setOpen] = useState<string>();
  const write =
    (key: 'title' | 'description') =>
    (text: string): void =>
      editNetwork(
        (network) =>
          text.trim() === (network[key] ?? '') ? network : withKey(network, key, text.trim() || undefined),
        key,
      );
  return (
    <section className="inspector-network" aria-label="Dials">
      <TextInput
        className="inspector-title"
        aria-label="Network title"
        placeholder="Untitled network"
        value={title}
        onCommit={write('title')}
      />
      <TextInput
        className="inspector-description"
        aria-label="Network description"
        placeholder="Add a description"
        multiline
        value={description}
        onCommit={write('description')}
      />
      {Object.entries(parameters).map(([name, parameter]) => (
        <Fragment key={name}>
          <Dial
            {...{ name, parameter }}
            actions={
              <IconButton
                label={`Set up the dial ${name}`}
                icon={Settings2}
                aria-expanded={open === name}
                onClick={() => setOpen(open === name ? undefined : name)}
              />
            }
          />
          {open === name && <DialSetup {...{ name, parameter }} />}
        </Fragment>
      ))}
    </section>
  );
}
