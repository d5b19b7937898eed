import type { DataFacts, OptionDescription } from '@fieldloom/catalog/internal';
import type { Network, Setting } from '@fieldloom/network';
import { own } from '@fieldloom/network/internal';
import { Gauge, RotateCcw, Unlink } from 'lucide-react';
import type { ReactElement } from 'react';
import { boundParameter, makeParameter } from '../editor/edits/parameters.js';
import { setOption } from '../editor/edits/tables.js';
import { editNetwork, setViewOptions, useWorkspace } from '../state/workspace.js';
import { Dial } from './Dial.js';
import { IconButton } from './IconButton.js';
import { Row } from './Row.js';
import { SettingControl } from './SettingControl.js';
import { labelOf } from './settings.js';
import { boundedScale, dialRange, levelScale } from './sliders.js';

const NAMES_ONE_ARRAY = /^(array|color|\w+Array)$/;
const NAMES_ARRAYS = /^(arrays|vector)$/;

interface Props {
  readonly network: Network;
  readonly id: string;
  readonly name: string;
  readonly option: OptionDescription;
  /** What the module's first input holds. */
  readonly facts: DataFacts | undefined;
  readonly problem: string | undefined;
}

/** An option that names an array, as a choice among those there are. */
function withArrays(name: string, option: OptionDescription, arrays: readonly string[]): OptionDescription {
  if (option.kind !== 'text' || !NAMES_ONE_ARRAY.test(name) || arrays.length === 0) return option;
  return {
    ...option,
    kind: 'choice',
    choices: option.summary.includes('or none') ? [...arrays, 'none'] : arrays,
  };
}

/** One option of a module. */
export function OptionRow({ network, id, name, option, facts, problem }: Props): ReactElement {
  const { options } = network.modules[id];
  const label = labelOf(name);
  const value = own(options, name);
  const resolve = (setting: Setting | undefined): Setting | undefined =>
    own(network.parameters, boundParameter(network, setting) ?? '')?.default ?? setting;

  function change(to: Setting | undefined, control?: string): void {
    editNetwork((old) => setOption(old, id, name, to), control);
    // The view's own choice would hide the change.
    const { viewed, viewOptions } = useWorkspace.getState();
    if (viewed?.id === id && name in viewOptions) setViewOptions({ [name]: undefined });
  }

  const bound = boundParameter(network, value);
  if (bound !== undefined && network.parameters)
    return (
      <Dial
        {...{ label, problem }}
        name={bound}
        parameter={network.parameters[bound]}
        hint={`Set by the dial ${bound}`}
        actions={
          <IconButton
            label={`Detach ${label} from its dial`}
            icon={Unlink}
            onClick={() => change(resolve(value))}
          />
        }
      />
    );

  const arrays = facts?.arrays.map((array) => array.name) ?? [];
  const scale =
    name === 'level' && option.kind === 'number'
      ? levelScale(facts, resolve(options?.array))
      : boundedScale(option);
  const middle =
    scale &&
    Number((scale.min + Math.round((scale.max - scale.min) / scale.step / 2) * scale.step).toPrecision(12));
  const current = value ?? option.default ?? middle;

  function makeDial(start: number): void {
    const parameter = { default: start, summary: option.summary, range: dialRange(option, start, scale) };
    editNetwork((old) => makeParameter(old, id, name, parameter));
  }

  const actions = (
    <>
      {value !== undefined && (
        <IconButton label={`Reset ${label}`} icon={RotateCcw} onClick={() => change(undefined)} />
      )}
      {typeof current === 'number' && !problem && (
        <IconButton label={`Make ${label} a dial`} icon={Gauge} onClick={() => makeDial(current)} />
      )}
    </>
  );
  return (
    <Row
      {...{ label, problem, actions }}
      hint={option.repeatable ? `${option.summary}; one to a line` : option.summary}
    >
      {(labelling) => (
        <SettingControl
          {...{ label, labelling, value, scale }}
          option={withArrays(name, option, arrays)}
          suggestions={NAMES_ARRAYS.test(name) ? arrays : undefined}
          onChange={(to) => change(to, `option ${id} ${name}`)}
        />
      )}
    </Row>
  );
}
