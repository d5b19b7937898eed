import { findModule } from '@fieldloom/catalog/internal';
import { describe, expect, it, vi } from 'vitest';
import { createSession } from '../src/engine/session.js';

vi.mock('../src/engine/rasterizer.js', () => import('@fieldloom/render/node'));

const fld = (dims, veclen = 1) =>
  new Blob([
    `# AVS field file\nndim=${dims.length}\n${dims.map((size, i) => `dim${i + 1}=${size}\n`).join('')}`,
    `nspace=${dims.length}\nveclen=${veclen}\ndata=byte\nfield=uniform\n\f\f`,
    Uint8Array.from({ length: dims.reduce((a, b) => a * b, veclen) }, (_, i) => (i * i) % 17),
  ]);
const rows = (count, row) => Array.from({ length: count }, (_, i) => `${row(i)}\n`).join('');
const files = new Map([
  ['line.fld', fld([9])],
  ['plane.fld', fld([5, 4])],
  ['volume.fld', fld([3, 3, 3])],
  ['vectors.fld', fld([3, 3, 3], 3)],
  ['small.csv', new Blob(['1,2\n3,4\n'])],
  ['wide.csv', new Blob([rows(20, (i) => Array.from({ length: 20 }, (_, j) => i - j).join())])],
  ['curves.csv', new Blob([`t,a,b\n${rows(30, (i) => [i, 2 * i, -i].join())}`])],
  ['tet.inp', new Blob(['4 1 0 0 0\n1 0 0 0\n2 1 0 0\n3 0 1 0\n4 0 0 1\n1 1 tet 1 2 3 4\n'])],
]);

async function view(file, { module = 'read', port = 'output', ...viewOptions } = {}) {
  const session = createSession(() => undefined);
  await session.setFiles([...files.keys()], files);
  const viewed = { id: 'it', port };
  const [input] = Object.keys(findModule(module).inputs);
  const network = { version: 1, modules: { it: { module, inputs: { [input]: { file } } } } };
  const { shown, modules, viewError } = await session.run({ network, step: 0, viewed, viewOptions });
  expect(modules.it.error ?? viewError).toBeUndefined();
  return { ...structuredClone(shown), save: (name) => session.save(viewed, name, viewOptions) };
}

describe.each([
  ['line.fld', ['plot', 'table']],
  ['plane.fld', ['plane', 'scene', 'table']],
  ['volume.fld', ['scene', 'plane', 'table']],
  ['vectors.fld', ['scene', 'plane', 'table']],
  ['small.csv', ['table', 'plot', 'plane', 'scene']],
  ['wide.csv', ['plane', 'scene', 'table']],
  ['curves.csv', ['plot', 'plane', 'scene', 'table']],
  ['tet.inp', ['scene', 'table']],
])('%s', (file, views) => {
  it(`is shown as a ${views[0]}, or in any other view that fits`, async () => {
    const { presentation, controls } = await view(file);
    expect([presentation.view, controls.views]).toEqual([views[0], views]);
    for (const other of views) expect((await view(file, { view: other })).presentation.view).toBe(other);
  });

  it('can be saved in every format that is offered', async () => {
    const { formats, save } = await view(file);
    const failures = [];
    for (const { extension } of formats)
      await save(`it${extension}`).catch(({ message }) => failures.push(message));
    expect(formats.length).toBeGreaterThan(5);
    expect(failures).toEqual([]);
  });
});

it("names a table's curves and columns by its header", async () => {
  const { curves } = (await view('curves.csv')).presentation;
  expect(curves.map(({ label, values }) => [label, values[3]])).toEqual([
    ['a', 6],
    ['b', -3],
  ]);
  expect((await view('curves.csv', { view: 'table' })).presentation.names).toEqual(['x', 'a', 'b']);
  expect((await view('curves.csv', { view: 'plane', array: 'a' })).presentation.view).toBe('plane');
});

it('shows what a matrix module gives as a table, whatever its size', async () => {
  const { presentation } = await view('wide.csv', { module: 'transpose', port: 'result' });
  expect([presentation.view, presentation.values[1]]).toEqual(['table', 1]);
});

it('cuts a volume across the axis chosen', async () => {
  const { title, x, y } = (await view('volume.fld', { view: 'plane', slice: 0 })).presentation;
  expect([title, x.label, y.label]).toEqual(['x = 1', 'y', 'z']);
});
