import {
  pictureOptions,
  readOptionsOf,
  sharedOptionsOf,
  type DataFacts,
  type ModuleDescription,
  type OptionTable,
} from '@fieldloom/catalog/internal';
import type { Network, NetworkProblem } from '@fieldloom/network';
import { own } from '@fieldloom/network/internal';
import { useState, type ReactElement } from 'react';
import { rename } from '../editor/actions.js';
import { Group } from './Group.js';
import { InputRow } from './InputRow.js';
import { OptionRow } from './OptionRow.js';
import { OutputRow } from './OutputRow.js';
import { Row } from './Row.js';
import { TextInput } from './TextInput.js';

/** The options for files and pictures, by the title of their group. */
function sharedGroups(module: ModuleDescription): [string, OptionTable][] {
  const reading = readOptionsOf(Object.values(module.inputs));
  const titleOf = (name: string): string =>
    name in reading ? 'Reading files' : name in pictureOptions ? 'Picture' : 'Writing files';
  const entries = Object.entries(sharedOptionsOf(module));
  return ['Picture', 'Reading files', 'Writing files'].flatMap((title) => {
    const members = entries.filter(([name]) => titleOf(name) === title);
    return members.length > 0 ? [[title, Object.fromEntries(members)]] : [];
  });
}

interface Props {
  readonly network: Network;
  readonly id: string;
  readonly module: ModuleDescription;
  readonly inputFacts: DataFacts | undefined;
  /** The module's own. */
  readonly problems: readonly NetworkProblem[];
}

/** A module's id, inputs, options and saved files. */
export function ModuleForm({ network, id, module, inputFacts, problems }: Props): ReactElement {
  const [idProblem, setIdProblem] = useState<string>();
  // A module that fails reports no facts, but its lists and sliders are needed to mend it.
  const [facts, setFacts] = useState(inputFacts);
  if (inputFacts && inputFacts !== facts) setFacts(inputFacts);

  const used = network.modules[id];
  const problemAt = (part: string, name: string): string | undefined =>
    problems.find(({ path }) => path[2] === part && path[3] === name)?.message;
  const summaryOf = (
    part: 'options' | 'outputs',
    names: readonly string[],
  ): { count: number; faulty: boolean } => ({
    count: names.filter((name) => own(used[part], name) !== undefined).length,
    faulty: names.some((name) => problemAt(part, name)),
  });
  const rows = (table: OptionTable): ReactElement[] =>
    Object.entries(table).map(([name, option]) => (
      <OptionRow key={name} {...{ network, id, name, option, facts }} problem={problemAt('options', name)} />
    ));
  const saved = Object.entries(module.outputs).filter(([, { kind }]) => kind !== 'path');

  return (
    <>
      <Row label="Id" problem={idProblem}>
        {(labelling) => (
          <TextInput
            {...labelling}
            patient
            value={id}
            onCommit={(text) => setIdProblem(rename(id, text.trim()))}
          />
        )}
      </Row>
      {Object.entries(module.inputs).map(([name, port]) => (
        <InputRow
          key={name}
          {...{ network, port }}
          input={{ id, port: name }}
          problem={problemAt('inputs', name)}
        />
      ))}
      {Object.keys(module.options).length > 0 && (
        <div className="inspector-options">{rows(module.options)}</div>
      )}
      {sharedGroups(module).map(([title, table]) => (
        <Group key={title} title={title} {...summaryOf('options', Object.keys(table))}>
          {rows(table)}
        </Group>
      ))}
      {saved.length > 0 && (
        <Group title="Saved by the command line" {...summaryOf('outputs', Object.keys(module.outputs))}>
          {saved.map(([name, port]) => (
            <OutputRow key={name} {...{ network, id, name, port }} problem={problemAt('outputs', name)} />
          ))}
        </Group>
      )}
    </>
  );
}
