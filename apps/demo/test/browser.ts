import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { hasProgram } from '@fieldloom/testing';
import { chromium } from 'playwright-core';
import { preview } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';

const executablePath = process.env.FIELDLOOM_CHROMIUM ?? '/usr/bin/chromium';
/** The built site. FIELDLOOM_DEMO names another build. */
const outDir = resolve(process.env.FIELDLOOM_DEMO ?? fileURLToPath(new URL('../dist', import.meta.url)));
/** Milliseconds to wait for any state; generous, for a busy machine that draws in software. */
export const PATIENCE = 60_000;

export const hasChromium = hasProgram(executablePath, ['--version'], /Chrom/);

/**
 * Serves the built site to one browser for the enclosing `describe`. Returns `visit(address = '')`, which gives
 * a fresh page. Its test fails on a console error, an uncaught error or a request to another origin.
 */
export function demoSite() {
  let server, browser;
  beforeAll(async () => {
    server = await preview({
      configFile: false,
      appType: 'mpa',
      logLevel: 'silent',
      build: { outDir },
      preview: { host: '127.0.0.1', port: 0 },
    });
    browser = await chromium.launch({ executablePath });
  });
  afterAll(async () => {
    await browser?.close();
    await server?.close();
  });

  return async function visit(address = '', options = {}) {
    const url = new URL(address, server.resolvedUrls.local[0]);
    const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, ...options });
    context.setDefaultTimeout(PATIENCE);
    const faults = [];
    context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    context.on('weberror', (error) => faults.push(error.error().stack));
    context.on('request', (request) => {
      const { origin, protocol } = new URL(request.url());
      if (origin !== url.origin && protocol !== 'data:') faults.push(`request to ${request.url()}`);
    });
    onTestFinished(async () => {
      const found = [...faults];
      await context.close();
      expect(found).toEqual([]);
    });
    const page = await context.newPage();
    await page.goto(url.href);
    return page;
  };
}

/** Waits until a network is open and its results are up to date. */
export async function settled(page) {
  await page.waitForFunction(
    () => document.querySelector('[data-activity=idle]') && !document.querySelector('.shell-loading'),
  );
}

/** Chooses files with "Open files", and waits for the result. Each is a path, or `{ name, content }`. */
export async function openFiles(page, ...files) {
  await page.locator('input[type=file][aria-label="Open files"]').setInputFiles(
    files.map((file) => ({
      name: file.name ?? basename(file),
      mimeType: 'application/octet-stream',
      buffer: file.name ? Buffer.from(file.content) : readFileSync(file),
    })),
  );
  await settled(page);
}

/** Drops files or folders on the window as the desktop would, and waits for the result. */
export async function dropFiles(page, ...paths) {
  await page.locator('.shell-header').waitFor();
  const session = await page.context().newCDPSession(page);
  const drag = { x: 300, y: 20, data: { items: [], files: paths, dragOperationsMask: 1 } };
  for (const type of ['dragEnter', 'dragOver'])
    await session.send('Input.dispatchDragEvent', { type, ...drag });
  await page.locator('.shell-drop').waitFor();
  await session.send('Input.dispatchDragEvent', { type: 'drop', ...drag });
  await page.locator('.shell-drop').waitFor({ state: 'detached' });
  await settled(page);
}

/** The file that an action downloads. */
export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** The open network, as "Save network" gives it. */
export async function savedNetwork(page) {
  const { bytes } = await downloaded(page, () => page.getByRole('button', { name: 'Save network' }).click());
  return JSON.parse(bytes.toString());
}

/** The share of an element's pixels on screen, from 0 to 1, that are not of its commonest colour. */
export async function inkOf(locator) {
  const png = await locator.screenshot();
  return locator.page().evaluate(async (base64) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
    const counts = new Map();
    for (const pixel of pixels) counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
    return 1 - [...counts.values()].reduce((a, b) => Math.max(a, b)) / pixels.length;
  }, png.toString('base64'));
}
