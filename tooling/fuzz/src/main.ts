// npm run fuzz -- [--seconds N] [--seed N] [FORMAT...]
import { parseArgs } from 'node:util';
import { checkChoice, checkInteger } from '@fieldloom/core/internal';
import { fuzz, groupByFormat } from './fuzz.js';
import { saveSample } from './sample.js';
import { Sandbox } from './sandbox.js';
import { inRepository, loadSeeds } from './seeds.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: 'string', default: '60' }, seed: { type: 'string' } },
});
const seconds = checkInteger('--seconds', Number(values.seconds), 1);
const seed = checkInteger('--seed', Number(values.seed ?? Date.now() % 1e6), 0);

const sandbox = new Sandbox(new URL('worker.js', import.meta.url));
try {
  const groups = await groupByFormat(sandbox, await loadSeeds());
  for (const format of positionals) checkChoice('the format', format, [...groups.keys()]);
  const chosen = new Map(
    [...groups].filter(([format]) => positionals.length === 0 || positionals.includes(format)),
  );
  console.log(`Fuzzing for ${seconds} s with --seed ${seed}.`);
  let saved = 0;
  const { tally, findings } = await fuzz(sandbox, chosen, {
    seed,
    seconds,
    onFinding({ kind, detail, sample }) {
      const path = saveSample(sample, inRepository('out/fuzz'), `${kind}-${seed}-${++saved}`);
      console.log(`\n${path}, from ${sample.name}\n${detail}`);
    },
  });
  console.table(tally);
  const total = Object.values(tally).reduce((sum, { cases }) => sum + cases, 0);
  console.log(`Cases: ${total}. Faults: ${findings.length}.`);
  if (findings.length > 0) process.exitCode = 1;
} finally {
  await sandbox.close();
}
