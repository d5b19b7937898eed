import { spawn } from 'node:child_process';
import { parseOptions, type OptionTable } from '@fieldloom/catalog/internal';
import { addOptions, createCommand, parseWords } from '../command.js';
import { commandSummaries } from '../command-summaries.js';
import { print, printNote } from '../terminal.js';
import { gatherFiles } from './gather.js';
import { routesFor } from './routes.js';
import { serve } from './server.js';

const viewOptions = {
  port: { kind: 'integer', min: 0, max: 65535, summary: 'The port on 127.0.0.1; any free one unless given' },
} as const satisfies OptionTable;

function openBrowser(address: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ['open'],
    win32: ['cmd', '/c', 'start', ''],
  };
  const [program, ...words] = openers[process.platform] ?? ['xdg-open'];
  const failed = (): void => printNote('no browser could be started. Open the address in one.');
  // Detached, a browser that this starts outlives Ctrl-C.
  spawn(program, [...words, address], { stdio: 'ignore', detached: true, windowsHide: true })
    .on('error', failed)
    .on('exit', (status) => status && failed())
    .unref();
}

/** Runs `fieldloom view`, with the built demo in the folder `site`. */
export async function runViewCommand(words: readonly string[], site: URL): Promise<void> {
  const command = createCommand(
    'view',
    '[FILE...] [--no-open] [--port N]',
    `${commandSummaries.view}. A header brings its data files, and a network its inputs. Without files it shows the examples.`,
  ).option('--no-open', 'Only print the address');
  addOptions(command, viewOptions, 'Options:');
  const { operands, options } = parseWords(command, words, viewOptions);
  const { port = 0 } = parseOptions(viewOptions, options);
  const { address, stop } = await serve(routesFor(site, await gatherFiles(operands)), port);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, stop);
  print(address);
  if (process.stderr.isTTY) printNote('serving to this computer only. Ctrl-C stops it.');
  if (options.open) openBrowser(address);
}
