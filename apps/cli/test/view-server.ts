import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';
import { main } from './run.js';

/** Starts `fieldloom view` for the length of a test, and waits for its address. */
export async function startView(words, options) {
  const child = spawn(process.execPath, [main, 'view', ...words], options);
  onTestFinished(() => void child.kill());
  let errors = '';
  child.stderr.on('data', (chunk) => (errors += chunk));
  const ended = once(child, 'close').then(([status]) => ({ status, errors }));
  const first = await Promise.race([once(createInterface(child.stdout), 'line'), ended]);
  if (!Array.isArray(first)) throw new Error(`view ended early: ${errors}`);
  const [address] = first;
  return { address, port: new URL(address).port, interrupt: () => (child.kill('SIGINT'), ended) };
}
