import { findModule, modules } from '@fieldloom/catalog/internal';
import { checkNetwork } from '@fieldloom/network';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { connect, feedersOf, fittingSources, refusal } from '../src/editor/edits/connections.js';
import { heightOf, NODE_WIDTH, pinPlaces, placesOf, tidy } from '../src/editor/edits/layout.js';
import { addModule, idProblem, removeModules, renameModule } from '../src/editor/edits/modules.js';
import { makeParameter, removeParameter } from '../src/editor/edits/parameters.js';
import { setActive, setOption, setSavedNames } from '../src/editor/edits/tables.js';
import { searchModules } from '../src/editor/search-modules.js';
import { parseSetting } from '../src/inspector/settings.js';
import { boundedScale, dialRange, levelScale } from '../src/inspector/sliders.js';

const network = {
  version: 1,
  modules: {
    data: { module: 'read', inputs: { input: { file: 'data' } } },
    'data-2': { module: 'slice', inputs: { field: 'data.output' } },
    lines: { module: 'isolines', inputs: { field: 'data-2' } },
    figure: { module: 'render', inputs: { inputs: ['data', 'lines.labels'] } },
  },
};
const at = (id, port) => ({ id, port });

describe('connections', () => {
  it('replace the source of a single input, and join those of a list once', () => {
    expect(connect(network, at('data', 'output'), at('lines', 'field')).modules.lines.inputs).toEqual({
      field: 'data',
    });
    expect(
      connect(network, at('lines', 'lines'), at('figure', 'inputs')).modules.figure.inputs.inputs,
    ).toEqual(['data', 'lines.labels', 'lines.lines']);
    expect(connect(network, at('data', 'output'), at('data-2', 'field'))).toBe(network);
  });

  it('are refused for a cycle or a wrong kind', () => {
    expect(refusal(network, at('lines', 'lines'), at('data', 'input'))).toMatch(/data feeds lines.*cycle/);
    const { network: more, id } = addModule(network, findModule('tubes'));
    expect(refusal(more, at('figure', 'picture'), at(id, 'lines'))).toMatch(/picture/);
    expect(fittingSources(more, at('lines', 'field'))).toEqual(['data', 'data-2', 'tubes']);
  });
});

describe('modules', () => {
  it('get a free id, and the first offer that fits', () => {
    const once = addModule(network, findModule('tubes'), [at('figure', 'picture'), at('lines', 'lines')]);
    expect(once.network.modules.tubes).toEqual({ module: 'tubes', inputs: { lines: 'lines.lines' } });
    expect(addModule(once.network, findModule('tubes')).id).toBe('tubes-2');
    expect(
      addModule(network, findModule('sinusoid'), [at('data', 'output')]).network.modules.sinusoid,
    ).toEqual({ module: 'sinusoid' });
  });

  it('are renamed in connections, but not in file names or longer ids', () => {
    expect(renameModule(network, 'data', 'constructor').modules).toEqual({
      constructor: network.modules.data,
      'data-2': { module: 'slice', inputs: { field: 'constructor.output' } },
      lines: network.modules.lines,
      figure: { module: 'render', inputs: { inputs: ['constructor', 'lines.labels'] } },
    });
    expect(idProblem(network, 'data', 'lines')).toMatch(/another/);
    expect(renameModule(network, 'data', 'a.b')).toBe(network);
  });

  it('take their connections with them', () => {
    const { modules: left } = removeModules(network, ['data']);
    expect(left['data-2']).toEqual({ module: 'slice' });
    expect(left.figure.inputs).toEqual({ inputs: ['lines.labels'] });
  });

  it('keep no trace of a setting that is taken back', () => {
    const set = setSavedNames(
      setActive(setOption(network, 'lines', 'levels', [1]), 'lines', false),
      'lines',
      'lines',
      ['a.svg'],
    );
    expect(set.modules.lines).toMatchObject({
      options: { levels: [1] },
      active: false,
      outputs: { lines: 'a.svg' },
    });
    expect(
      setSavedNames(
        setActive(setOption(set, 'lines', 'levels', undefined), 'lines', true),
        'lines',
        'lines',
        [],
      ),
    ).toStrictEqual(network);
    expect(setActive(network, 'lines', true)).toBe(network);
  });
});

it('leaves the value of a removed dial wherever it was used', () => {
  let dialled = makeParameter(network, 'lines', 'count', { default: 4 });
  expect(dialled.modules.lines.options).toEqual({ count: '{count}' });
  dialled = setOption(
    setOption(dialled, 'lines', 'levels', [1, '{count}']),
    'lines',
    'title',
    '{{count} is {count}',
  );
  const plain = removeParameter(setSavedNames(dialled, 'lines', 'lines', ['{count}.svg']), 'count');
  expect(plain).not.toHaveProperty('parameters');
  expect(plain.modules.lines).toMatchObject({
    options: { count: 4, levels: [1, 4], title: '{{count} is 4' },
    outputs: { lines: '4.svg' },
  });
});

describe('the layout', () => {
  it('keeps stored positions, and survives a cycle', () => {
    const loop = {
      version: 1,
      modules: {
        a: { module: 'slice', inputs: { field: 'b' }, position: [7, 9] },
        b: { module: 'slice', inputs: { field: 'a' } },
      },
    };
    expect(pinPlaces(loop).modules).toMatchObject({
      a: { position: [7, 9] },
      b: { position: [expect.any(Number), 9] },
    });
  });

  it('runs from left to right without overlap, after any edits, which leave no bad connection', () => {
    const step = fc.tuple(
      fc.constantFrom('add', 'add', 'connect', 'connect', 'rename', 'remove'),
      fc.nat(),
      fc.nat(),
    );
    fc.assert(
      fc.property(fc.array(step, { minLength: 10, maxLength: 30 }), (steps) => {
        let built = network;
        for (const [action, m, n] of steps) {
          const ids = Object.keys(built.modules);
          const end = (k, side) => {
            const id = ids[k % ids.length];
            return at(id, Object.keys(findModule(built.modules[id].module)[side]).at(-1));
          };
          if (action === 'add')
            built = addModule(built, modules[m % modules.length], [end(n, 'outputs')]).network;
          else if (action === 'connect') built = connect(built, end(m, 'outputs'), end(n, 'inputs'));
          else if (action === 'rename') built = renameModule(built, ids[m % ids.length], `m${n % 5}`);
          else if (ids.length > 1) built = removeModules(built, [ids[m % ids.length]]);
        }
        expect(
          checkNetwork(built).filter(({ message }) => !/needs a connection|is needed/.test(message)),
        ).toEqual([]);
        const places = placesOf(tidy(built));
        for (const [id, [x, y]] of places) {
          for (const feeder of feedersOf(built, id))
            expect(places.get(feeder)[0] + NODE_WIDTH).toBeLessThan(x);
          const covered = [...places].filter(
            ([, [u, v]]) => Math.abs(u - x) < NODE_WIDTH && v >= y && v < y + heightOf(built, id),
          );
          expect(covered).toHaveLength(1);
        }
      }),
      { seed: 8, numRuns: 40 },
    );
  });
});

describe('the palette', () => {
  it('lists every module, and puts each first for its name or historic name', () => {
    expect(searchModules('').flatMap((group) => group.modules)).toEqual(modules);
    for (const module of modules)
      for (const name of [module.name, ...(module.aliases ?? [])])
        expect(searchModules(name.toUpperCase())[0].modules[0].name).toBe(module.name);
  });
});

describe('forms', () => {
  it.each([
    [{ kind: 'number' }, ' 1e-3 ', 0.001],
    [{ kind: 'number' }, '{level}', '{level}'],
    [{ kind: 'integer' }, '', undefined],
    [{ kind: 'numbers' }, '1, -2.5', [1, -2.5]],
    [{ kind: 'numbers' }, '800x600', '800x600'],
    [{ kind: 'texts' }, 'u, v', ['u', 'v']],
    [{ kind: 'texts', repeatable: true }, 'max(x, y)\nz\n', ['max(x, y)', 'z']],
  ])('read %j from %j', (option, text, value) => expect(parseSetting(option, text)).toEqual(value));

  it('keep sliders within the bounds of an option or an array', () => {
    expect(boundedScale({ kind: 'number', above: 0, max: 1 })).toEqual({ min: 0.01, max: 1, step: 0.01 });
    expect(boundedScale({ kind: 'number', min: 0 })).toBeUndefined();
    const facts = {
      arrays: [
        { name: 'flat', min: 2, max: 2 },
        { name: 'psi', min: -0.01234, max: 0.0567 },
      ],
    };
    expect(levelScale(facts, 'psi')).toEqual({ min: -0.0123, max: 0.0567, step: 0.0001 });
    expect(levelScale(facts, undefined)).toBeUndefined();
    expect(dialRange({ kind: 'integer', min: 1 }, 10, undefined)).toEqual([1, 20]);
  });
});
