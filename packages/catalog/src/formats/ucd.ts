import { leadingText } from '@fieldloom/core/internal';
import { stepsOf } from '../adapt.js';
import { defineReader, defineWriter, type FormatDescription, type InputFile } from '../format.js';

/**
 * Whether a file that could pass for a table is better explained by the UCD reader: Abaqus input, or a
 * file with a UCD name that was cut before its second line.
 */
function isLookalike({ name, bytes }: InputFile): boolean {
  const text = leadingText(bytes);
  if (/^\s*\*/.test(text) && /^\*(heading|node|part)\s*(,|$)/im.test(text)) return true;
  return /\.(inp|ucd|avs)(\.gz)?$/i.test(name) && /^[\d \t]+$/.test(text.replace(/^\s*#.*/gm, '').trim());
}

/** AVS UCD meshes. An `.avs` file may be an AVS X image instead; the content decides. */
const ucd: FormatDescription = {
  name: 'ucd',
  summary: 'AVS UCD mesh',
  extensions: ['.inp', '.ucd', '.avs'],
  reader: defineReader({
    load: () => import('@fieldloom/ucd-io'),
    recognize: ({ isUcd }, file) => isUcd(file.bytes) || isLookalike(file),
    open: ({ readUcdSeries }, { bytes }, options) => readUcdSeries(bytes, options),
  }),
  writer: defineWriter({
    holdsSeries: true,
    options: {
      firstOrder: {
        kind: 'boolean',
        summary: 'Write only the corners of second-order cells to UCD, for VTK and meshio',
      },
    },
    async write(product, options) {
      const { writeUcdChunks } = await import('@fieldloom/ucd-io');
      const series = stepsOf(product);
      return [...writeUcdChunks(series.steps.length === 1 ? series.read(0).data : series, options)];
    },
  }),
};

export const ucdFormats: readonly FormatDescription[] = [ucd];
