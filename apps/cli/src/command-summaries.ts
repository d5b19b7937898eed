/** What each command that is not a module is for. */
export const commandSummaries = {
  info: 'Say what a file holds',
  view: 'Open files or a network in the browser',
  run: 'Run a network of modules',
  batch: 'Run a network on many files',
  worker: 'Run the jobs of queued batches',
  modules: 'List the modules and their historic names',
} as const;
