import { fileURLToPath } from 'node:url';
import { pythonPath } from '@fieldloom/testing';

function pathOf(relative: string): string {
  return fileURLToPath(new URL(relative, import.meta.url));
}

/** The words that run the built command line. */
export function fieldloom(words: string): string[] {
  return [process.execPath, pathOf('../../../apps/cli/dist/main.js'), ...words.split(' ')];
}

/** The words that run a script in peers/. */
export function pythonScript(name: string, ...parameters: string[]): string[] {
  return [pythonPath, '-B', pathOf(`../peers/${name}`), ...parameters];
}

/** The words that run a JavaScript contender at its position, or a growth job at a size. */
export function trialScript(benchmark: string, position: number): string[] {
  return [
    process.execPath,
    '--expose-gc',
    '--max-old-space-size=8192',
    pathOf('run-trial.js'),
    benchmark,
    String(position),
  ];
}
