import {
  flagOf,
  outputFlags,
  portWord,
  sharedOptionsOf,
  usageOf,
  type ModuleDescription,
  type ModuleGroup,
} from '@fieldloom/catalog/internal';
import { code, optionsTable, page, table } from './markdown.js';

function portsTable(module: ModuleDescription): string {
  const flags = outputFlags(module);
  const inputs = Object.entries(module.inputs).map(([name, port]) => {
    return [
      code(port.named ? `${flagOf(name)} FILE` : portWord(name, port)),
      `${port.optional ? 'optional ' : ''}${port.kind} in`,
      port.summary,
    ];
  });
  const outputs = Object.values(module.outputs).map((port, i) => [
    flags[i] ? code(flags[i]) : 'printed',
    `${port.kind} out`,
    port.summary,
  ]);
  return table(['Port', 'Kind', 'Meaning'], [...inputs, ...outputs]);
}

/** The reference page of one module. */
export function modulePage(module: ModuleDescription, { library, notes }: ModuleGroup): string {
  const { name, aliases = [], summary, details, departures = [], examples, options } = module;
  const functionName = name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  const names = [
    aliases.length > 0 && `Historic name${aliases.length > 1 ? 's' : ''}: ${aliases.map(code).join(', ')}.`,
    library && `In a program: ${code(functionName)} from ${code(library)}.`,
  ];
  return page(
    `# ${name}`,
    [`${summary}.`, ...names].filter(Boolean).join(' '),
    `    fieldloom ${name} ${usageOf(module)}`,
    details,
    notes,
    portsTable(module),
    Object.keys(options).length > 0 && optionsTable(options),
    Object.keys(sharedOptionsOf(module)).length > 0 &&
      'It also takes the [options for files and pictures](shared-options.md).',
    departures.length > 0 &&
      `## Departures from the original\n\n${departures.map((text) => `- ${text}`).join('\n')}`,
    `## Example${examples.length > 1 ? 's' : ''}`,
    examples.map((example) => `    ${example}`).join('\n'),
  );
}
