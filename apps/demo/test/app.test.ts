import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { listFormats } from '@fieldloom/catalog';
import { hasSamples, samplePath } from '@fieldloom/testing';
import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { workshop } from '../../cli/test/run.js';
import { startView } from '../../cli/test/view-server.js';
import { button, eventually, networkFile, pictureOf, shownView } from './app-steps.js';
import { demoSite, downloaded, dropFiles, hasChromium, openFiles, savedNetwork, settled } from './browser.js';

const examples = fileURLToPath(new URL('../../../examples/', import.meta.url));
const exampleNames = readdirSync(examples).flatMap((file) => /^(.*)\.network\.json$/.exec(file)?.[1] ?? []);

const header = (data, label = 'height') =>
  `# AVS\nndim=2\ndim1=3\ndim2=2\nnspace=2\nveclen=1\ndata=float\nfield=uniform\nlabel=${label}\nvariable 1 file=${data} filetype=ascii\n`;
const grid = { name: 'grid.fld', content: header('values.txt') };
const values = { name: 'values.txt', content: '1 2 3 4 5 6\n' };
const reader = (file) => ({ module: 'read', inputs: { input: { file } } });
const lobe = {
  data: reader('volumes/orbital.fld'),
  lobe: {
    module: 'isosurface',
    inputs: { field: 'data' },
    options: { array: 'psi', level: '{level}' },
    outputs: { surface: 'lobe.vtp' },
  },
};
const level = { parameters: { level: { default: 0.01, range: [0, 0.02] } } };

describe.runIf(hasChromium)('the demo', () => {
  const visit = demoSite();
  const { folder, path, read, write, succeed } = workshop();
  const arrays = (page) => page.getByRole('list', { name: 'Arrays' }).innerText();
  const notices = (page) => page.locator('.shell-notice').allInnerTexts();
  const moduleIds = async (page) => Object.keys((await savedNetwork(page)).modules);

  describe('gallery', () => {
    test.each(exampleNames)('runs %s with one click', async (name) => {
      const { title } = JSON.parse(readFileSync(`${examples}${name}.network.json`, 'utf8'));
      const page = await visit();
      const card = page
        .getByRole('link')
        .filter({ has: page.getByRole('heading', { name: title, exact: true }) });
      await card.scrollIntoViewIfNeeded();
      await eventually(() => card.locator('img').evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
      await card.click();
      await settled(page);
      await shownView(page);
      expect(await page.title()).toBe(`${title} · Fieldloom`);
      expect(await button(page, 'Undo').isDisabled()).toBe(true);
    });

    test('follows links and history, and keeps what is open', async () => {
      const page = await visit('#example=contour-map');
      await settled(page);
      await openFiles(page, path('tone.csv'));
      await button(page, 'Fieldloom gallery').click();
      await page.getByRole('heading', { name: 'Examples' }).waitFor();
      await page.goBack();
      expect(await moduleIds(page)).toContain('tone');
      await page.goForward();
      await page.getByRole('heading', { name: 'Examples' }).waitFor();
      await page.evaluate(() => (location.hash = 'example=none-such'));
      await eventually(() => notices(page)).toEqual(['There is no example named "none-such".']);
      await button(page, 'Dismiss').click();
      expect(await notices(page)).toEqual([]);
    });

    test('remembers the theme and the panels', async () => {
      const page = await visit('#example=contour-map', { colorScheme: 'light' });
      const background = () =>
        page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);
      const splitter = page.getByRole('separator', { name: 'Resize the network' });
      const { y } = await splitter.boundingBox();
      const light = await background();
      await button(page, 'Dark theme').click();
      await button(page, 'Inspector panel').click();
      await page.mouse.move(400, y + 2);
      await page.mouse.down();
      await page.mouse.move(400, 300);
      await page.mouse.up();
      await splitter.press('ArrowUp');
      await page.reload();
      await settled(page);
      expect(await background()).not.toBe(light);
      expect((await splitter.boundingBox()).y).toBeCloseTo(284, -1);
      expect(await page.getByRole('separator', { name: 'Resize the inspector' }).count()).toBe(0);
    });
  });

  describe('files', () => {
    /** For each format that is read: an example file, or the one that it is made from. */
    const sources = {
      viff: 'ball.xv',
      png: 'ball.rgb.xv',
      tiff: 'height.xv',
      'avs-x': 'ball.rgb.xv',
      npy: 'height.xv',
      csv: 'tone.csv',
      tsv: 'tone.csv',
      mopac: 'water.mgf',
      ucd: 'bracket.inp',
      vtu: 'bracket.inp',
      vtp: 'contours.vtp',
      stl: 'bracket.inp',
      patran: 'arch.pat',
      pvd: 'gyres.inp',
    };

    test.each(listFormats().filter(({ reads }) => reads))(
      'shows a dropped $name file',
      async ({ name, extensions }) => {
        const source = sources[name] ?? 'orbital.fld';
        mkdirSync(path(name));
        if (extensions.some((extension) => source.endsWith(extension)))
          write(`${name}/${source}`, read(source));
        else succeed(`convert ${source} -o ${name}/data${extensions[0]} --format ${name}`);
        const page = await visit();
        await dropFiles(page, ...readdirSync(path(name)).map((file) => path(`${name}/${file}`)));
        await shownView(page);
        expect(await moduleIds(page)).toHaveLength(1);
      },
    );

    test.runIf(hasSamples).each([
      ['fld/autogrid-zinc', 'scene'],
      ['fld/nextnano-msb-binary', 'plane'],
      ['fld/nextnano3-1d/cb_Gamma_avs.fld', 'plot'],
      ['viff/vigra-fourier-gaborresult.xv', 'plane'],
      ['x/iac-logo.x', 'plane'],
      ['ucd/step-ppohfem-heat.inp', 'scene'],
      ['patran/fastcap-sphere1.neu', 'scene'],
      ['mopac/caffeine_mopac7.gpt', 'scene'],
    ])('shows the sample %s as a %s', async (name, view) => {
      const page = await visit();
      await dropFiles(page, samplePath(name));
      expect(await shownView(page)).toBe(view);
      expect(await moduleIds(page)).toHaveLength(1);
    });

    test('keeps markup in labels, titles and names as text', async () => {
      const markup = '<img/src=x><b>bold</b>';
      const page = await visit();
      const file = { name: '<i>{grid}.fld', content: header('values.txt', markup) };
      await openFiles(page, networkFile('marked', {}, { title: markup, description: markup }));
      await openFiles(page, file, values);
      await shownView(page);
      expect(await arrays(page)).toContain(markup);
      expect(await page.getByRole('heading', { level: 1 }).innerText()).toBe(markup);
      expect(await page.locator('img[src=x], b:text("bold"), i:text("grid")').count()).toBe(0);
    });

    test("asks for a network's files, and takes a header and its data in turn", async () => {
      const page = await visit();
      await openFiles(page, networkFile('far', { data: reader('../maps/Grid.fld') }));
      expect((await notices(page)).join()).toContain('reads ../maps/Grid.fld');
      await openFiles(page, grid);
      expect(await notices(page)).toEqual([]);
      expect(await page.getByRole('region', { name: 'View' }).getByRole('alert').innerText()).toContain(
        'values.txt',
      );
      await openFiles(page, values);
      await shownView(page);
      expect(await arrays(page)).toContain('1 to 6');
      expect(await moduleIds(page)).toEqual(['data']);
    });

    test('replaces a file of the same name, or keeps both', async () => {
      const page = await visit();
      await openFiles(page, grid, values);
      await openFiles(page, grid, { ...values, content: '11 12 13 14 15 16\n' });
      expect(await arrays(page)).toContain('11 to 16');
      await button(page, 'Keep both').click();
      await eventually(() => moduleIds(page)).toEqual(['grid', 'grid-2']);
      await page
        .getByRole('region', { name: 'View' })
        .getByRole('combobox')
        .first()
        .selectOption({ index: 0 });
      await eventually(() => arrays(page)).toContain('1 to 6');
    });

    test('loses no change to a broken network, to undo, or to another network', async () => {
      const page = await visit();
      await button(page, 'New network').click();
      await settled(page);
      await openFiles(page, path('tone.csv'));
      await page.keyboard.press('Control+z');
      await page.getByText('Nothing is viewed').waitFor();
      await page.keyboard.press('Control+Shift+z');
      await openFiles(page, { name: 'bad.network.json', content: '{\n"version": 1,\n"modules": ]' });
      expect((await notices(page)).join()).toMatch(/bad\.network\.json.*3.*JSON/);
      await openFiles(page, networkFile('other', {}));
      await button(page, 'Bring it back').click();
      expect(await moduleIds(page)).toEqual(['tone']);
    });

    test('opens the files of fieldloom view', async () => {
      for (const { name, content } of [grid, values]) write(name, content);
      write('viewed.network.json', networkFile('viewed', { tone: reader('./tone.csv') }).content);
      const page = await visit(
        (await startView(['grid.fld', 'viewed.network.json', '--no-open'], { cwd: folder })).address,
      );
      await settled(page);
      await shownView(page);
      expect(await arrays(page)).toContain('1 to 6');
      expect(await moduleIds(page)).toEqual(['tone', 'grid']);
    });
  });

  describe('results', () => {
    test("saves a result, and a network with its data, that equal the command line's", async () => {
      const page = await visit();
      await openFiles(page, networkFile('lobe', lobe, level), path('orbital.fld'));
      await shownView(page);
      const before = await pictureOf(page);
      await page.getByRole('slider', { name: 'Level slider' }).first().fill('0.005');
      await eventually(() => pictureOf(page)).not.toBe(before);
      await settled(page);
      for (const extension of ['.vtp', '.png']) {
        await button(page, 'Save…').click();
        const choice = page.getByRole('group', { name: 'Formats' }).getByText(extension, { exact: true });
        const { bytes } = await downloaded(page, () => choice.click());
        succeed(`isosurface orbital.fld --array psi --level 0.005 -o direct${extension}`);
        expect(bytes.equals(read(`direct${extension}`)), extension).toBe(true);
      }

      const zip = await downloaded(page, () => button(page, 'Save with data as zip').click());
      for (const [name, bytes] of Object.entries(unzipSync(zip.bytes))) {
        mkdirSync(dirname(join(folder, 'unpacked', name)), { recursive: true });
        writeFileSync(join(folder, 'unpacked', name), bytes);
      }
      const { name, bytes } = await downloaded(page, () => page.keyboard.press('Control+s'));
      expect(bytes.toString()).toBe(read(`unpacked/${name}`).toString());
      succeed(`run unpacked/${name} --out-dir ran`);
      expect(read('ran/lobe.vtp').equals(read('direct.vtp'))).toBe(true);
    });

    test('steps and plays through time', async () => {
      const page = await visit();
      await openFiles(page, path('gyres.inp'));
      await shownView(page);
      const slider = page.getByRole('slider', { name: 'Time step' });
      const first = await pictureOf(page);
      await slider.fill('2');
      await eventually(() => pictureOf(page)).not.toBe(first);
      await slider.fill('0');
      await eventually(() => pictureOf(page)).toBe(first);
      await button(page, 'Play').click();
      await eventually(async () => Number(await slider.inputValue())).toBeGreaterThan(1);
    });

    test('cancels a long run, starts it again, and recovers', async () => {
      const page = await visit();
      // Minutes of work, so that no machine finishes it before the click.
      const options = {
        dims: ['{side}', '{side}', '{side}'],
        expression: [Array(200).fill('sin(x*y*z)').join('+')],
      };
      const { name, content } = networkFile(
        'slow',
        { heavy: { module: 'sample-function', options } },
        { parameters: { side: { default: 400, range: [4, 400] } } },
      );
      await page
        .getByLabel('Open files')
        .setInputFiles({ name, mimeType: 'application/json', buffer: Buffer.from(content) });
      for (const next of [
        () => button(page, 'Run again').first().click(),
        () => page.getByRole('slider', { name: 'Side slider' }).first().fill('8'),
      ]) {
        await page.getByText('Running heavy').waitFor();
        await button(page, 'Cancel').click();
        await page.getByText('Cancelled', { exact: true }).waitFor();
        await eventually(() => page.workers().length).toBe(0);
        await next();
      }
      await settled(page);
      await shownView(page);
    });
  });
});
