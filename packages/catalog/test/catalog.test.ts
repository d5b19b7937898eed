import { listFormats, listModules } from '@fieldloom/catalog';
import { findModule, moduleGroups, modules, parseOptions } from '@fieldloom/catalog/internal';
import { thrown } from '@fieldloom/testing';
import { expect, test } from 'vitest';

test('every name and historic name finds its own module', () => {
  for (const { name, aliases } of listModules()) {
    for (const each of [name, ...aliases]) expect(findModule(each).name).toBe(name);
  }
});

test('no two formats share a name or an extension', () => {
  const words = listFormats().flatMap(({ name, extensions }) => [name, ...extensions]);
  expect(words.length).toBe(new Set(words).size);
});

test.each(moduleGroups.filter(({ library }) => library))(
  '$library exports each of its modules in camelCase',
  async (group) => {
    const names = group.modules.map(({ name }) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase()));
    expect(Object.keys(await import(group.library))).toEqual(expect.arrayContaining(names));
  },
);

test.each(modules)(
  '$name has an example, distinct short flags and defaults that pass its own checks',
  ({ examples, options }) => {
    expect(examples.length).toBeGreaterThan(0);
    const shorts = Object.values(options).flatMap(({ short }) => short ?? []);
    expect(shorts.length).toBe(new Set([...shorts, 'i', 'o']).size - 2);
    for (const option of Object.values(options).filter((each) => each.default !== undefined)) {
      expect(parseOptions({ option }, { option: option.default })).toEqual({ option: option.default });
    }
  },
);

const parse = (option, value) =>
  parseOptions({ tileSize: { summary: '', ...option } }, { tileSize: value }).tileSize;
const choice = { kind: 'choice', choices: ['vector', 'band'], synonyms: { 1: 'band' } };

test.each([
  [{ kind: 'number' }, '-1.5D2', -150],
  [{ kind: 'number', default: 3 }, undefined, 3],
  [{ kind: 'integer', min: 0 }, 4, 4],
  [{ kind: 'numbers', items: [2, 2] }, '800x600', [800, 600]],
  [{ kind: 'numbers' }, [1, '2'], [1, 2]],
  [{ kind: 'texts' }, 'u, v', ['u', 'v']],
  [{ kind: 'boolean' }, 'false', false],
  [choice, 'Band', 'band'],
  [choice, 1, 'band'],
])('%j takes %j', (option, given, value) => expect(parse(option, given)).toEqual(value));

test.each([
  [{ kind: 'number' }, '', 'a number'],
  [{ kind: 'number' }, 'inf', 'a number'],
  [{ kind: 'number', above: 0 }, '0', 'above 0'],
  [{ kind: 'integer', min: 1, max: 5 }, '2.5', 'a whole number, from 1 to 5'],
  [{ kind: 'numbers' }, '1,,2', 'numbers with commas'],
  [{ kind: 'number', required: true }, undefined, 'is needed'],
  [choice, 'constructor', 'one of vector, band'],
])('%j refuses %j', (option, given, need) => {
  expect(thrown(() => parse(option, given))).toMatchObject({
    code: 'bad-option',
    message: expect.stringMatching(new RegExp(`^--tile-size .*${need}`)),
  });
});

test.each([
  ['read-fld', '--byte-order'],
  ['write-fld', '--xdr'],
  ['read-ucd', '--step'],
  ['read-patran', '--geometry'],
  ['write-pov', '--pov-version'],
])('%s is listed with %s, an option of its format', (module, flag) => {
  const flagsOf = (wanted) =>
    listModules()
      .find(({ name }) => name === wanted)
      .options.map((option) => option.flag);
  expect(flagsOf(module)).toContain(flag);
  expect(flagsOf('isolines')).not.toContain(flag);
});
