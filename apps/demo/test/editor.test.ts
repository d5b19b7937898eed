import { describe, expect, it } from 'vitest';
import { demoSite, hasChromium, PATIENCE, savedNetwork, settled } from './browser.js';

const eventually = (read) => expect.poll(read, { timeout: PATIENCE });
const node = (page, id) => page.locator(`.react-flow__node[data-id="${id}"]`);
const port = (page, id, name, type) => node(page, id).locator(`.${type}[data-handleid="${name}"]`);
const field = (page, label) =>
  page.getByRole('region', { name: 'Selected module' }).getByLabel(label, { exact: true });
const edges = (page) =>
  page.locator('.react-flow__edge').evaluateAll((all) => all.map((edge) => edge.ariaLabel));

async function add(page, search) {
  await page.keyboard.press('Control+k');
  await page.getByRole('combobox', { name: 'Search modules' }).fill(search);
  await page.keyboard.press('Enter');
  await settled(page);
}

async function type(page, label, text) {
  await field(page, label).fill(text);
  await field(page, label).blur();
  await settled(page);
}

async function drag(page, from, to) {
  await from.hover();
  await page.mouse.down();
  const { x, y, width, height } = await to.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2, { steps: 4 });
  await page.mouse.up();
}

describe.skipIf(!hasChromium)('the network editor', () => {
  const visit = demoSite();

  async function emptyNetwork() {
    const page = await visit();
    await page.getByRole('button', { name: 'New network' }).click();
    await page.getByRole('button', { name: 'Add module' }).waitFor();
    return page;
  }

  it('builds a network, refuses wrong connections, shows an error at its module, and undoes', async () => {
    const page = await emptyNetwork();
    await add(page, 'sample function');
    await type(page, 'Dims', '8, 8, 8');
    await type(page, 'Expression', 'x + y');
    await add(page, 'isosurface');
    await add(page, 'render');
    await node(page, 'render').waitFor();
    await page.locator('.react-flow__pane').click({ position: { x: 5, y: 5 } });
    await add(page, 'outer-edges');
    await eventually(() => node(page, 'outer-edges').innerText()).toContain('needs a connection');

    const input = port(page, 'outer-edges', 'field', 'target');
    const refusal = page.getByRole('alert').filter({ hasText: 'Cannot connect' });
    await drag(page, port(page, 'render', 'picture', 'source'), input);
    expect(await refusal.innerText()).toContain('that output is a picture');
    await drag(page, port(page, 'sample-function', 'field', 'source'), input);
    await drag(page, port(page, 'outer-edges', 'edges', 'source'), port(page, 'render', 'inputs', 'target'));
    await drag(
      page,
      port(page, 'isosurface', 'surface', 'source'),
      port(page, 'isosurface', 'field', 'target'),
    );
    expect(await refusal.innerText()).toContain('cannot feed itself');
    await eventually(() => page.locator('.editor-status').count()).toBe(0);

    await node(page, 'isosurface').locator('b').click();
    await type(page, 'Level', '0.5');
    await type(page, 'Id', 'plane');
    await type(page, 'Level', 'high');
    expect(await field(page, 'Level').getAttribute('aria-invalid')).toBe('true');
    await eventually(() => node(page, 'plane').innerText()).toContain('must be a number');
    expect(await node(page, 'render').innerText()).toContain('Skipped');
    await page.getByRole('button', { name: 'Undo' }).click();
    await eventually(() => page.locator('.editor-status').count()).toBe(0);
    expect(await field(page, 'Level').inputValue()).toBe('0.5');

    await page.getByRole('button', { name: 'Make Level a dial' }).click();
    await page.getByRole('region', { name: 'Dials' }).getByRole('slider').fill('0.25');
    expect(await savedNetwork(page)).toMatchObject({
      parameters: { level: { default: 0.25 } },
      modules: {
        'sample-function': { options: { dims: [8, 8, 8], expression: 'x + y' } },
        plane: { module: 'isosurface', inputs: { field: 'sample-function' }, options: { level: '{level}' } },
        'outer-edges': { inputs: { field: 'sample-function' } },
        render: { inputs: { inputs: ['plane', 'outer-edges'] } },
      },
    });
  });

  it('connects, moves, switches off and deletes by keyboard', async () => {
    const page = await emptyNetwork();
    await add(page, 'sinusoid');
    await add(page, 'fft');
    await add(page, 'scale');
    await field(page, 'Signals').selectOption({ label: 'sinusoid' });
    await eventually(() => edges(page)).toEqual([
      'Connection from result of sinusoid to signals of fft',
      'Connection from result of sinusoid to signals of scale',
    ]);
    // Outside the canvas, the key deletes nothing.
    await page.getByRole('button', { name: 'Help', exact: true }).press('Delete');
    await page.getByLabel('Connection from result of sinusoid to signals of scale').press('Enter');
    await page.keyboard.press('Delete');
    await eventually(() => edges(page)).toHaveLength(1);

    await page.getByRole('switch', { name: 'Run scale' }).press('Space');
    await node(page, 'sinusoid').press('Enter');
    await page.keyboard.press('ArrowDown');
    expect((await savedNetwork(page)).modules.sinusoid.position).toEqual([0, 5]);
    await node(page, 'sinusoid').press('Delete');
    expect((await savedNetwork(page)).modules).toEqual({
      fft: { module: 'fft', position: expect.any(Array) },
      scale: { module: 'scale', active: false, position: expect.any(Array) },
    });
  });

  it('takes a module dragged from the palette, and a file chosen for its input', async () => {
    const page = await emptyNetwork();
    await page.keyboard.press('/');
    await page.keyboard.type('transpose');
    await page
      .getByRole('option', { name: /^transpose/ })
      .dragTo(page.locator('.react-flow__pane'), { targetPosition: { x: 700, y: 60 } });
    const [chooser] = await Promise.all([
      page.waitForEvent('filechooser'),
      page.getByRole('button', { name: 'Choose a file for Matrix' }).click(),
    ]);
    await chooser.setFiles({ name: '<b>{a}.csv', mimeType: 'text/csv', buffer: Buffer.from('1,2\n3,4\n') });
    await eventually(() => node(page, 'transpose').innerText()).toContain('<b>');
    await settled(page);
    expect(await page.locator('.editor-status').count()).toBe(0);
  });
});
