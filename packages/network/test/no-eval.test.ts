import { expect, onTestFinished, test, vi } from 'vitest';
import * as z from 'zod';
import { shapeProblems } from '../src/shape.js';

// A file of its own, since zod tries only once in a program.
test("checking a network compiles no code, and leaves zod's settings as they were", () => {
  const construct = vi.fn(Reflect.construct);
  vi.stubGlobal('Function', new Proxy(Function, { construct }));
  onTestFinished(() => void vi.unstubAllGlobals());
  expect(shapeProblems({ version: 1, modules: { a: { module: 'read' } } })).toEqual([]);
  expect(construct).not.toHaveBeenCalled();
  z.object({});
  expect(construct).toHaveBeenCalled();
});
