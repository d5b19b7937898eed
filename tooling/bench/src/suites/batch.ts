import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { seededRandom } from '@fieldloom/testing';
import type { Benchmark, Contender } from '../benchmark.js';
import { fieldloom } from '../programs.js';

/** Enough that starting the command and warming up each thread, a second or two, is a small part. */
const FILES = 160;
const SIZE = 256;

/** Much arithmetic on small files, so that the threads are measured and not the disk. */
const network = {
  version: 1,
  modules: {
    eigen: {
      module: 'eigen',
      inputs: { matrix: { file: 'matrix.csv' } },
      outputs: { values: 'values.npy', vectors: 'vectors.npy' },
    },
  },
};

function prepare(): void {
  const random = seededRandom(1);
  const row = (): string => `${Array.from({ length: SIZE }, () => (random() - 0.5).toFixed(4)).join()}\n`;
  writeFileSync('batch.network.json', JSON.stringify(network));
  mkdirSync('archive', { recursive: true });
  for (let i = 0; i < FILES; i++)
    writeFileSync(`archive/${i}.csv`, Array.from({ length: SIZE }, row).join(''));
}

function workers(name: string, count: number, target?: number): Contender {
  const folder = `batch-${count}`;
  return {
    name,
    target,
    commands: [fieldloom(`batch batch.network.json archive --out-dir ${folder} --jobs ${count} --force`)],
    figures() {
      const report = readFileSync(join(folder, 'batch-report.json'), 'utf8');
      const { jobs } = JSON.parse(report) as { jobs: { files: string[] }[] };
      return jobs.flatMap(({ files }) => files.map((name) => crc32(readFileSync(join(folder, name)))));
    },
  };
}

/** What a second worker thread gains. */
export const batchBenchmarks: Benchmark[] = [
  {
    name: 'batch',
    title: `the whole command, for the eigenvalues and vectors of ${FILES} files of ${SIZE} x ${SIZE}`,
    prepare,
    tolerance: 0,
    contenders: [workers('two workers', 2), workers('one worker', 1, 1.7)],
  },
];
