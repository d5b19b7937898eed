// Runs the command lines that it is sent, and answers with how each ended. Nothing is saved.
import { parentPort } from 'node:worker_threads';
import { findModule, runJob } from '@fieldloom/catalog/internal';
import { diskFiles, nodeHost } from '@fieldloom/catalog/internal/node';
import { FieldloomError } from '@fieldloom/core';
import { parseJob } from '../src/module-command.js';

async function run({ words: [name, ...words], options, folder }) {
  const job = parseJob(findModule(name), words);
  const { files } = await runJob(
    { ...job, options: { ...job.options, ...options } },
    { ...diskFiles, host: nodeHost, readInput: (file) => diskFiles.readInput(`${folder}/${file}`) },
  );
  let bytes = 0;
  for (const { chunks } of files) for (const chunk of chunks) bytes += chunk.length;
  return { files: files.length, bytes };
}

parentPort.on('message', (job) =>
  run(job).then(
    (outcome) => parentPort.postMessage(outcome),
    (error) =>
      parentPort.postMessage(
        error instanceof FieldloomError ? { refusal: error.message } : { fault: String(error.stack) },
      ),
  ),
);
