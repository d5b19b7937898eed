import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Debian's Python modules belong to its own interpreter, which may not be the first on the PATH. */
export const pythonPath = process.env.FIELDLOOM_PYTHON ?? '/usr/bin/python3';

/** With FIELDLOOM_REQUIRE_PEERS set, a missing program fails the tests that need it instead of skipping them. */
function available(found: boolean, what: string): boolean {
  if (!found && process.env.FIELDLOOM_REQUIRE_PEERS)
    throw new Error(`${what} is required, but not installed.`);
  return found;
}

/** Whether a program starts and prints something that matches `banner`. */
export function hasProgram(program: string, parameters: readonly string[], banner: RegExp): boolean {
  const { stdout, stderr } = spawnSync(program, parameters, { encoding: 'utf8' });
  return available(banner.test(`${stdout}${stderr}`), program);
}

/** Whether Python has all of these top-level modules. */
export function hasPython(...modules: string[]): boolean {
  const script = 'import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, sys.argv[1:])))';
  return available(
    spawnSync(pythonPath, ['-c', script, ...modules]).status === 0,
    `Python with ${modules.join(', ')}`,
  );
}

/** The standard output of a program, which must succeed. */
export function runProgram(program: string, parameters: readonly string[]): Buffer {
  const { status, stdout, stderr, error } = spawnSync(program, parameters, { maxBuffer: 2 ** 30 });
  if (status !== 0) throw new Error(`${program} failed: ${error?.message ?? stderr.toString()}`);
  return stdout;
}

/** Runs a Python file, and parses the JSON that it prints. */
export function runPython(script: string, ...parameters: string[]): unknown {
  return JSON.parse(runProgram(pythonPath, ['-B', script, ...parameters]).toString());
}

/** A new empty folder. Pass the test runner's `afterAll` or `onTestFinished`, which then removes it. */
export function scratchFolder(afterwards: (cleanUp: () => void) => void): string {
  const folder = mkdtempSync(join(tmpdir(), 'fieldloom-'));
  afterwards(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
