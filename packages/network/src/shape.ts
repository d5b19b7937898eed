import { quote } from '@fieldloom/core/internal';
import * as z from 'zod';
import type { NetworkProblem } from './network.js';

/** The most modules in a network. */
export const MAX_MODULES = 2000;

/** An object whose issues carry the list of its keys as their message. */
function objectOf(keys: z.ZodRawShape): z.ZodType {
  return z.strictObject(keys, Object.keys(keys).join(', '));
}

function buildShape(): z.ZodType {
  const id = z.string().regex(/^[A-Za-z][\w-]*$/);
  const pair = z.tuple([z.number(), z.number()], 'this must be two numbers');
  const setting = z
    .union(
      [z.number(), z.string(), z.boolean(), z.array(z.union([z.number(), z.string()]))],
      'this must be a number, text, true, false or a list',
    )
    .meta({ id: 'setting' });
  const source = z
    .union([
      z.string().describe("Another module's output: id, id.port or id.port[n]"),
      objectOf({ file: z.string().min(1, 'the name is empty') }),
    ])
    .meta({ id: 'source' });
  const parameter = objectOf({
    default: setting,
    summary: z.string().optional(),
    range: pair.optional().describe("The ends of a number's slider"),
  });
  const module = objectOf({
    module: z.string().describe('A name or historic name that `fieldloom modules` lists'),
    options: z
      .record(z.string(), setting)
      .optional()
      .describe('By camelCase name; {name} stands for a parameter'),
    inputs: z
      .record(
        z.string(),
        z.union(
          [source, z.array(source)],
          'this must be "id", "id.port", { "file": "name" } or a list of those',
        ),
      )
      .optional()
      .describe('The connections, by input port'),
    outputs: z
      .record(
        z.string(),
        z.union([z.string(), z.array(z.string())], 'this must be the name of a file, or a list of names'),
      )
      .optional()
      .describe('The files to save, by output port'),
    active: z.boolean().optional().describe('With false, the module does not update'),
    position: pair.optional().describe('Where an editor draws it'),
  });
  return objectOf({
    $schema: z.string().optional(),
    version: z.literal(1, 'this must be given as the number 1'),
    title: z.string().optional(),
    description: z.string().optional(),
    parameters: z.record(id, parameter).optional().describe('Named values that each run may set'),
    modules: z.record(id, module).describe('By ids of your choice'),
  }).meta({ title: 'Fieldloom network, version 1' });
}

/** Zod would try `new Function`, which a page's content security policy reports. The setting is the whole program's. */
function buildWithoutEval(): z.ZodType {
  const { jitless } = z.config();
  z.config({ jitless: true });
  const built = buildShape();
  z.config({ jitless });
  return built;
}

let shape: z.ZodType | undefined;

/** The JSON Schema of network files. */
export function networkSchema(): object {
  return z.toJSONSchema((shape ??= buildWithoutEval()));
}

function describeIssue(issue: z.core.$ZodIssue): NetworkProblem[] {
  const path = issue.path as (string | number)[];
  if (issue.code === 'unrecognized_keys')
    return issue.keys.map((key) => ({
      path: [...path, key],
      message: `there is no key ${quote(key)} here. There are: ${issue.message}.`,
    }));
  if (issue.code === 'invalid_key')
    return [{ path, message: 'a name starts with a letter, and holds only letters, digits, - and _.' }];
  if (issue.code !== 'invalid_type' || issue.expected === 'tuple')
    return [{ path, message: `${issue.message}.` }];
  if (issue.expected === 'object')
    return [{ path, message: `this must be given as an object in braces, with the keys: ${issue.message}.` }];
  const needs: Record<string, string> = { string: 'text', number: 'a number', boolean: 'true or false' };
  return [{ path, message: `this must be given as ${needs[issue.expected] ?? 'an object in braces'}.` }];
}

/** How a value departs from the layout of a network. Names of modules, ports and options are not looked at. */
export function shapeProblems(value: unknown): NetworkProblem[] {
  const { version, modules } = Object(value) as { version?: unknown; modules?: unknown };
  if (typeof version === 'number' && version > 1)
    return [
      {
        path: ['version'],
        message: `version ${version} needs a later release of Fieldloom; this one reads version 1.`,
      },
    ];
  if (Object.keys(Object(modules) as object).length > MAX_MODULES)
    return [{ path: ['modules'], message: `a network holds at most ${MAX_MODULES} modules.` }];
  return (shape ??= buildWithoutEval()).safeParse(value).error?.issues.flatMap(describeIssue) ?? [];
}
