// Whatever comes from the queue is checked, since anyone who can reach Redis can put it there.
import { resolve } from 'node:path';
import { FieldloomError } from '@fieldloom/core';
import { failed, type Job, type Outcome } from '../job.js';

type Test = (value: unknown) => boolean;

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const isText: Test = (value) => typeof value === 'string';
const isFlag: Test = (value) => typeof value === 'boolean';
const isCount: Test = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
const isTexts: Test = (value) => Array.isArray(value) && value.every(isText);
const isTextTable: Test = (value) => isRecord(value) && Object.values(value).every(isText);
/** Absolute and without `..`, which would mean another place after a link. */
const isPlainPath: Test = (value) =>
  typeof value === 'string' && !value.includes('\0') && resolve(value) === value;

function optional(test: Test): Test {
  return (value) => value === undefined || test(value);
}

const jobTests: Record<keyof Job, Test> = {
  network: isText,
  networkFolder: isPlainPath,
  parameters: isTextTable,
  env: isTextTable,
  input: isPlainPath,
  folder: isPlainPath,
  step: optional(isCount),
  countSteps: optional(isFlag),
  maxBytes: optional((value) => typeof value === 'number' && value > 0),
  force: optional(isFlag),
};

/** More steps than this would fill the memory with jobs. */
const MOST_STEPS = 10_000_000;

const outcomeTests: Record<keyof Outcome, Test> = {
  status: (value) => value === 'done' || value === 'kept' || value === 'failed',
  files: isTexts,
  figures: isRecord,
  warnings: isTexts,
  error: optional(isText),
  steps: optional((value) => isCount(value) && (value as number) <= MOST_STEPS),
};

function faultyKey(data: unknown, tests: Record<string, Test>): string | undefined {
  return Object.keys(tests).find((key) => !isRecord(data) || !tests[key](data[key]));
}

/** A job from the queue. Its network and the places of its files are checked when it runs. */
export function checkedJob(data: unknown): Job {
  const key = faultyKey(data, jobTests);
  if (key) throw new FieldloomError('bad-input', `the job has no valid "${key}".`);
  return data as Job;
}

/** A worker's answer. */
export function checkedOutcome(data: unknown): Outcome {
  const key = faultyKey(data, outcomeTests);
  return key ? failed(`the worker's answer has no valid "${key}".`) : (data as Outcome);
}
