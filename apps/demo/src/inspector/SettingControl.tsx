import { describeBounds, type OptionDescription } from '@fieldloom/catalog/internal';
import type { Setting } from '@fieldloom/network';
import type { ReactElement } from 'react';
import type { Labelling } from './Row.js';
import { parseSetting, settingText } from './settings.js';
import type { Scale } from './sliders.js';
import { TextInput } from './TextInput.js';

interface Props {
  readonly label: string;
  readonly labelling: Labelling;
  readonly option: OptionDescription;
  readonly value: Setting | undefined;
  readonly scale?: Scale;
  /** Values to offer for text, which may still be anything. */
  readonly suggestions?: readonly string[];
  readonly onChange: (value: Setting | undefined) => void;
}

function Choice({ labelling, option, value, onChange }: Props): ReactElement {
  const text = settingText(option, value);
  const unset = option.default === undefined ? 'automatic' : `${String(option.default)} (default)`;
  return (
    <select
      {...labelling}
      value={text}
      data-unset={text === ''}
      onChange={({ target }) => onChange(target.value || undefined)}
    >
      {(!option.required || text === '') && <option value="">{option.required ? 'Choose…' : unset}</option>}
      {[...new Set([...(option.choices ?? []), text])].filter(Boolean).map((choice) => (
        <option key={choice}>{choice}</option>
      ))}
    </select>
  );
}

/** The control that suits an option's kind. */
export function SettingControl(props: Props): ReactElement {
  const { label, labelling, option, value, scale, suggestions, onChange } = props;
  const effective = value ?? option.default;
  if (option.kind === 'choice') return <Choice {...props} />;
  if (option.kind === 'boolean')
    return (
      <input
        {...labelling}
        type="checkbox"
        checked={['true', '1'].includes(String(effective))}
        onChange={({ target }) => onChange(target.checked)}
      />
    );
  const list = suggestions && `${labelling.id}-list`;
  const unset = option.required ? 'required' : scale ? 'auto' : describeBounds(option);
  return (
    <>
      {scale && (
        <input
          type="range"
          aria-label={`${label} slider`}
          {...scale}
          value={typeof effective === 'number' ? effective : (scale.min + scale.max) / 2}
          onChange={({ target }) => onChange(target.valueAsNumber)}
        />
      )}
      <TextInput
        {...labelling}
        list={list}
        multiline={option.repeatable}
        placeholder={settingText(option, option.default) || unset}
        value={settingText(option, value)}
        normalize={(text) => settingText(option, parseSetting(option, text))}
        onCommit={(text) => onChange(parseSetting(option, text))}
      />
      {suggestions && (
        <datalist id={list}>
          {suggestions.map((each) => (
            <option key={each} value={each} />
          ))}
        </datalist>
      )}
    </>
  );
}
