import { formatsFor, type PortDescription } from '@fieldloom/catalog/internal';
import type { Network } from '@fieldloom/network';
import { own } from '@fieldloom/network/internal';
import type { ReactElement } from 'react';
import { setSavedNames } from '../editor/edits/tables.js';
import { editNetwork } from '../state/workspace.js';
import { Row } from './Row.js';
import { labelOf } from './settings.js';
import { TextInput } from './TextInput.js';

interface Props {
  readonly network: Network;
  readonly id: string;
  readonly name: string;
  readonly port: PortDescription;
  readonly problem: string | undefined;
}

function namesIn(text: string): string[] {
  return text
    .split('\n')
    .map((name) => name.trim())
    .filter(Boolean);
}

/** The files that `fieldloom run` saves an output as. */
export function OutputRow({ network, id, name, port, problem }: Props): ReactElement {
  const extensions = formatsFor(port).flatMap((format) => format.extensions.slice(0, 1));
  return (
    <Row
      label={`${labelOf(name)} file`}
      hint={`One name to a line, ending in ${extensions.join(' ')}`}
      problem={problem}
    >
      {(labelling) => (
        <TextInput
          {...labelling}
          multiline
          patient
          placeholder="not saved"
          value={[own(network.modules[id].outputs, name) ?? []].flat().join('\n')}
          onCommit={(text) => editNetwork((old) => setSavedNames(old, id, name, namesIn(text)))}
        />
      )}
    </Row>
  );
}
