import type { OptionDescription } from '@fieldloom/catalog/internal';
import type { Network, NetworkParameter, Setting } from '@fieldloom/network';
import { useState, type ReactElement, type ReactNode } from 'react';
import { changeParameter, optionsUsing } from '../editor/edits/parameters.js';
import { editNetwork, useWorkspace } from '../state/workspace.js';
import { Row } from './Row.js';
import { SettingControl } from './SettingControl.js';
import { labelOf } from './settings.js';
import { scaleOver } from './sliders.js';

/** Lists of numbers that count nodes or pixels. */
const COUNTS = new Set(['dims', 'size']);

/** A parameter as an option. Its kind follows from its value, and from the options that it sets. */
function asOption(network: Network, name: string, { default: value }: NetworkParameter): OptionDescription {
  const users = optionsUsing(network, name);
  const common = { summary: '', required: true };
  if (typeof value === 'boolean') return { ...common, kind: 'boolean' };
  if (typeof value === 'number') {
    const whole = users.some(
      ({ name, option }) => option.kind === 'integer' || (option.kind === 'numbers' && COUNTS.has(name)),
    );
    return { ...common, kind: whole ? 'integer' : 'number' };
  }
  const user = users.find(({ isItem }) => !isItem);
  if (user) return { ...user.option, ...common, default: undefined };
  return { ...common, kind: typeof value === 'string' ? 'text' : 'texts' };
}

interface Props {
  readonly name: string;
  readonly parameter: NetworkParameter;
  readonly label?: string;
  readonly hint?: string;
  readonly problem?: string;
  readonly actions?: ReactNode;
}

/** The control of one of the network's parameters. */
export function Dial({
  name,
  parameter,
  label = labelOf(name),
  hint = parameter.summary,
  problem,
  actions,
}: Props): ReactElement {
  const network = useWorkspace((state) => state.network);
  const [refused, setRefused] = useState<{ at: Setting; reason: string }>();
  const option = asOption(network, name, parameter);
  const { default: value, range } = parameter;
  const isNumber = typeof value === 'number';

  function turn(to: Setting | undefined): void {
    // The kind of a parameter's default decides what the command line accepts for it.
    if (isNumber && typeof to !== 'number')
      return setRefused({ at: value, reason: 'this dial takes a number.' });
    setRefused(undefined);
    editNetwork((old) => changeParameter(old, name, 'default', to ?? ''), `dial ${name}`);
  }

  return (
    <Row {...{ label, hint, actions }} problem={refused?.at === value ? refused.reason : problem}>
      {(labelling) => (
        <SettingControl
          {...{ label, labelling, option, value }}
          scale={isNumber && range ? scaleOver(range, option.kind === 'integer') : undefined}
          onChange={turn}
        />
      )}
    </Row>
  );
}
