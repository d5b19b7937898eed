import { parseOptions } from '@fieldloom/catalog/internal';
import { FieldloomError } from '@fieldloom/core';
import { optionError, quote } from '@fieldloom/core/internal';
import { own, type Network, type Setting } from './network.js';

/** Values by parameter name. */
export type Settings = Readonly<Record<string, Setting>>;

function listed(settings: object): string {
  return Object.keys(settings).length > 0 ? `It has: ${Object.keys(settings).join(', ')}.` : 'It has none.';
}

/** A value given for a parameter, as the kind of thing that its default is. */
function likeDefault(name: string, value: Setting, usual: Setting): Setting {
  if (typeof usual !== 'number' && typeof usual !== 'boolean') return value;
  const kind = typeof usual === 'number' ? 'number' : 'boolean';
  try {
    return parseOptions({ value: { kind, summary: '', required: true } }, { value }).value;
  } catch {
    throw optionError(`the parameter ${name}`, value, kind === 'number' ? 'a number' : 'true or false');
  }
}

/** Each parameter's value: the one given, else its default. */
export function settingsOf({ parameters = {} }: Network, given: Settings = {}): Settings {
  const stranger = Object.keys(given).find((name) => !own(parameters, name));
  if (stranger !== undefined)
    throw new FieldloomError(
      'bad-option',
      `the network has no parameter ${quote(stranger)}. ${listed(parameters)}`,
    );
  return Object.fromEntries(
    Object.entries(parameters).map(([name, { default: usual }]) => [
      name,
      likeDefault(name, own(given, name) ?? usual, usual),
    ]),
  );
}

function valueOf(name: string, settings: Settings): Setting {
  const value = own(settings, name);
  if (value !== undefined) return value;
  throw new FieldloomError(
    'bad-option',
    `the network has no parameter ${quote(name)}. ${listed(settings)} Write {{ for a brace.`,
  );
}

/** Text with each `{name}` replaced by that parameter's value. `{{` is a brace. */
export function fillText(text: string, settings: Settings): string {
  return text.replace(/\{\{|\{([A-Za-z][\w-]*)\}/g, (_, name?: string) =>
    name ? String(valueOf(name, settings)) : '{',
  );
}

/** An option's value with parameters filled in. Text that is just `{name}` takes the parameter's type. */
export function fillSetting(value: Setting, settings: Settings): Setting {
  if (typeof value === 'object')
    return value.flatMap((item) => fillSetting(item, settings) as number | string);
  if (typeof value !== 'string') return value;
  const whole = /^\{([A-Za-z][\w-]*)\}$/.exec(value);
  return whole ? valueOf(whole[1], settings) : fillText(value, settings);
}
