import { findModule, openFile, runJob } from '@fieldloom/catalog/internal';
import { nodeHost } from '@fieldloom/catalog/internal/node';
import { isImage } from '@fieldloom/core';
import { concatBytes, encodeText } from '@fieldloom/core/internal';
import { writeVtkXml } from '../../../packages/interop/src/vtk/index.js';
import { writeViff } from '../../../packages/viff-io/src/index.js';
import { parseJob } from '../src/module-command.js';

function toBytes(content) {
  if (typeof content === 'string') return encodeText(content);
  return ArrayBuffer.isView(content) ? content : isImage(content) ? writeViff(content) : writeVtkXml(content);
}

/**
 * Runs a module's command line in this process, which is far quicker than starting one.
 * `inputs` maps file names to bytes, text, an Image or a Field.
 */
export async function command(line, inputs = {}) {
  const [name, ...words] = line.split(' ').filter(Boolean);
  const warnings = [];
  const readBeside = (file) => (file in inputs ? toBytes(inputs[file]) : undefined);
  const { results, files } = await runJob(parseJob(findModule(name), words), {
    host: nodeHost,
    readInput: (file) => ({ name: file, bytes: toBytes(inputs[file]), readBeside }),
    listBeside: () => Object.keys(inputs),
    onWarning: ({ message }) => warnings.push(message),
  });
  const written = Object.fromEntries(files.map((file) => [file.name, concatBytes([...file.chunks])]));
  return {
    /** The values at the output ports, by port name. */
    results,
    warnings,
    /** The bytes of each output file. */
    written,
    text: (file) => new TextDecoder().decode(written[file]),
    /** An output file, read back. */
    read: async (file, kind = 'data') =>
      (await openFile({ name: file, bytes: written[file] }, { kind }, {}, { host: nodeHost })).series.read(0)
        .data,
  };
}
