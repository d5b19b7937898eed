import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { uniformField } from '@fieldloom/core';
import { writeFld } from '@fieldloom/fld-io';
import type { Benchmark, Contender } from '../benchmark.js';
import { fieldloom } from '../programs.js';

const FILES = 160;
const SIZE = 64;

const network = {
  version: 1,
  modules: {
    surface: {
      module: 'isosurface',
      inputs: { field: { file: 'volume.fld' } },
      options: { level: 0 },
      outputs: { surface: 'surface.vtp' },
    },
  },
};

/** A gyroid, shifted by `phase` so that no two files are alike. */
function gyroid(phase: number): Float32Array {
  const sines = Array.from({ length: SIZE }, (_, i) => Math.sin(i / 3 + phase));
  const cosines = Array.from({ length: SIZE }, (_, i) => Math.cos(i / 3 + phase));
  return new Float32Array(SIZE ** 3).map((_, i) => {
    const [x, y, z] = [i % SIZE, Math.floor(i / SIZE) % SIZE, Math.floor(i / SIZE ** 2)];
    return sines[x] * cosines[y] + sines[y] * cosines[z] + sines[z] * cosines[x];
  });
}

function prepare(): void {
  writeFileSync('batch.network.json', JSON.stringify(network));
  mkdirSync('archive', { recursive: true });
  for (let i = 0; i < FILES; i++)
    writeFileSync(`archive/${i}.fld`, writeFld(uniformField(gyroid(i / 10), { dims: [SIZE, SIZE, SIZE] })));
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
      return jobs.map(({ files }) => crc32(readFileSync(join(folder, files[0]))));
    },
  };
}

/** What a second worker thread gains. */
export const batchBenchmarks: Benchmark[] = [
  {
    name: 'batch',
    title: `the whole command, for the isosurfaces of ${FILES} volumes of ${SIZE}³ saved as VTP`,
    prepare,
    tolerance: 0,
    contenders: [workers('two workers', 2), workers('one worker', 1, 1.7)],
  },
];
