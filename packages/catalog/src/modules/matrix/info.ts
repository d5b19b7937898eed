import { formatNumber } from '@fieldloom/core/internal';
import type { MatrixInfo } from '@fieldloom/matrix';
import { defineModule } from '../../module.js';
import { mapBands } from './bands.js';
import { inputs, load } from './shared.js';

function describeBand(info: MatrixInfo, band: number): string {
  const { determinant } = info;
  const number = (value: number): string => formatNumber(value, 10);
  const lines = Object.entries({
    rank: info.rank,
    condition: info.condition,
    determinant:
      typeof determinant === 'object' && determinant
        ? `${number(determinant.re)} ${determinant.im < 0 ? '-' : '+'} ${number(Math.abs(determinant.im))}i`
        : determinant,
    '2-norm': info.norm2,
    '1-norm': info.norm1,
    'Euclidean norm': info.euclideanNorm,
    'Frobenius norm': info.frobeniusNorm,
  }).flatMap(([label, value]) =>
    value === null ? [] : `  ${label.padEnd(16)}${typeof value === 'number' ? number(value) : value}`,
  );
  return [`band ${band}: ${info.rows} x ${info.columns}`, ...lines].join('\n');
}

/** The figures of a matrix. */
export const matrixInfo = defineModule({
  name: 'matrix-info',
  aliases: ['minfo'],
  summary: 'The condition, determinant, norms and rank of a matrix',
  details: `With \`--json\`, a list with these for each band. An infinite figure is \`null\`.

| Key | Value |
|---|---|
| \`rows\`, \`columns\` | The shape |
| \`condition\` | The largest singular value over the smallest |
| \`determinant\` | A number; \`{ "re", "im" }\` for a complex matrix; \`null\` unless square |
| \`norm2\` | The largest singular value |
| \`norm1\` | The largest sum of absolute values down a column |
| \`euclideanNorm\` | The largest length of a column |
| \`frobeniusNorm\` | The root of the sum of all squared magnitudes |
| \`rank\` | How many singular values exceed the largest times ε times the longer side |`,
  departures: ['The 1-norm sums absolute values.'],
  examples: ['fieldloom matrix-info system.csv --json'],
  inputs,
  outputs: { figures: { kind: 'figures', summary: 'The figures of each band' } },
  load,
  run(library, { matrix }, options) {
    const figures = mapBands([matrix], options, ([a], each) => library.matrixInfo(a, each));
    return { figures: { figures, text: figures.map(describeBand).join('\n') } };
  },
});
