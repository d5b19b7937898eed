// Draws examples/thumbnails. Run it from the root of the repository, after a build.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Network } from '@fieldloom/network';
import { runnerOver } from '@fieldloom/network/internal';
import { diskStorage, loadNetwork } from '@fieldloom/network/internal/node';
import { thumbnailOf } from './thumbnail.js';

const ENDING = '.network.json';

/** The network with no axes in its main picture, which the last module saves. */
function withoutAxes(network: Network): Network {
  const [id, last] = Object.entries(network.modules).slice(-1)[0];
  const options = { ...last.options, noAxes: true };
  return { ...network, modules: { ...network.modules, [id]: { ...last, options } } };
}

const scratch = mkdtempSync(join(tmpdir(), 'fieldloom-thumbnails-'));
try {
  mkdirSync('examples/thumbnails', { recursive: true });
  for (const file of readdirSync('examples').filter((name) => name.endsWith(ENDING))) {
    const network = withoutAxes(loadNetwork(join('examples', file), {}));
    const results = await runnerOver(diskStorage('examples', scratch)).run(network);
    for (const { error } of results.values()) if (error) throw error;
    // Of a film, the last frame.
    const picture = [...results.values()]
      .flatMap(({ files }) => files)
      .findLast((name) => name.endsWith('.png'));
    writeFileSync(
      join('examples/thumbnails', file.replace(ENDING, '.png')),
      thumbnailOf(readFileSync(picture as string)),
    );
  }
} finally {
  rmSync(scratch, { recursive: true });
}
