#!/usr/bin/env node
import { findModule } from '@fieldloom/catalog/internal';
import { reportFailure } from './failure.js';
import { runInfo } from './info.js';
import { runModuleCommand } from './module-command.js';
import { overview, runModules, unknownCommand } from './overview.js';
import { print } from './terminal.js';

/** Set by the build. */
declare const FIELDLOOM_VERSION: string;

const batchThread = new URL('batch-thread.js', import.meta.url);

async function dispatch([name = '', ...words]: string[]): Promise<void> {
  if (name === '--version' || name === '-V') return print(FIELDLOOM_VERSION);
  if (name === 'help' && words.length > 0) return dispatch([words[0], '--help']);
  if (['--help', '-h', 'help'].includes(name)) return print(overview());
  if (name === '--debug') return dispatch(words);
  if (name === '') {
    console.error(overview());
    process.exitCode = 2;
    return;
  }
  if (name === 'info') return runInfo(words);
  if (name === 'view')
    return (await import('./view/command.js')).runViewCommand(words, new URL('demo/', import.meta.url));
  if (name === 'run') return (await import('./run.js')).runNetworkCommand(words);
  if (name === 'batch') return (await import('./batch/command.js')).runBatchCommand(words, batchThread);
  if (name === 'worker')
    return (await import('./batch/queue/worker-command.js')).runWorkerCommand(words, batchThread);
  if (name === 'modules') return runModules(words);
  const module = findModule(name);
  if (!module) throw unknownCommand(name);
  return runModuleCommand(module, words);
}

// A reader that stops early, as `head` does, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit(0);
});

const words = process.argv.slice(2);
await dispatch(words).catch((error: unknown) => {
  process.exitCode = reportFailure(error, words.includes('--debug'));
});
