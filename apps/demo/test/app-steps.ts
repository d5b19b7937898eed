import { expect } from 'vitest';
import { PATIENCE } from './browser.js';

export const button = (page, name) => page.getByRole('button', { name, exact: true });

export const eventually = (read) => expect.poll(read, { timeout: PATIENCE });

/** A network file for `openFiles`. */
export const networkFile = (name, modules, rest = {}) => ({
  name: `${name}.network.json`,
  content: JSON.stringify({ version: 1, ...rest, modules }),
});

/** Expects a view with something in it and no failure anywhere, and gives the kind of view. */
export async function shownView(page) {
  expect(
    await page.locator('[role=alert], [data-status=failed], [data-status=skipped]').allInnerTexts(),
  ).toEqual([]);
  const stage = page.locator('[data-view]');
  const view = await stage.getAttribute('data-view');
  if (view === 'table' || view === 'text') expect(await stage.innerText()).toMatch(/\d/);
  else await eventually(() => stage.evaluate(paintedPixels)).toBeGreaterThan(20);
  return view;
}

/** The pixels of a view's canvases that differ from their first one. Axes and keys, which lie over them, do not count. */
function paintedPixels(stage) {
  let count = 0;
  for (const canvas of stage.querySelectorAll('canvas')) {
    if (canvas.width * canvas.height < 10_000) continue;
    const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
    context.drawImage(canvas, 0, 0);
    const pixels = new Uint32Array(context.getImageData(0, 0, canvas.width, canvas.height).data.buffer);
    for (const pixel of pixels) if (pixel !== pixels[0]) count++;
  }
  return count;
}

/** What the view's canvas holds, to compare. */
export const pictureOf = (page) =>
  page
    .locator('[data-view] canvas')
    .first()
    .evaluate((canvas) => canvas.toDataURL());
