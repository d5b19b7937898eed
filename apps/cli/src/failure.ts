import { FieldloomError } from '@fieldloom/core';
import { messageOf } from '@fieldloom/core/internal';
import { CommanderError } from 'commander';
import { printNote } from './terminal.js';

/** An error in how the command was typed. */
export function usageError(reason: string): FieldloomError {
  return new FieldloomError('bad-option', reason);
}

/** Prints one message for a failure, and returns the exit status: 2 for wrong usage, else 1. */
export function reportFailure(error: unknown, debug: boolean): number {
  if (error instanceof CommanderError) {
    if (error.exitCode === 0) return 0; // Help was asked for, and printed.
    printNote(error.message.replace(/^error: /, '').replace('\n', ' '));
    return 2;
  }
  if (error instanceof FieldloomError) printNote(error.message);
  else if (/allocation failed|Invalid (typed )?array length/i.test(messageOf(error)))
    printNote('there is not enough memory for this job.');
  else printNote(`internal error: ${messageOf(error)}${debug ? '' : ' (--debug shows where)'}`);
  if (debug) console.error(error);
  return error instanceof FieldloomError && error.code === 'bad-option' ? 2 : 1;
}
