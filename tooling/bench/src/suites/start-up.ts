import { writeFileSync } from 'node:fs';
import { uniformField } from '@fieldloom/core';
import { writeFld } from '@fieldloom/fld-io';
import type { Benchmark } from '../benchmark.js';
import { fieldloom } from '../programs.js';

/** What a command costs before it does any work. */
export const startUpBenchmarks: Benchmark[] = [
  {
    name: 'info',
    title: 'the whole command on a 32 x 32 field',
    prepare: () =>
      writeFileSync(
        'small.fld',
        writeFld(
          uniformField(
            new Float32Array(1024).map((_, i) => i),
            { dims: [32, 32] },
          ),
        ),
      ),
    tolerance: 0,
    contenders: [
      { name: 'fieldloom info', commands: [fieldloom('info small.fld')] },
      { name: 'bare Node', target: 1 / 4, commands: [[process.execPath, '-e', '0']] },
    ],
  },
];
