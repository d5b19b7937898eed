import { join, resolve } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { libraries } from './workspace.js';

const entriesOf = ({ folder, manifest }) =>
  Object.entries(manifest.exports)
    .filter(([subpath]) => !subpath.startsWith('./internal') && !subpath.endsWith('.json'))
    .map(([subpath, targets]) => ({
      name: manifest.name + subpath.slice(1),
      file: join(folder, targets['@fieldloom/source']),
    }));

const program = ts.createProgram(
  libraries.flatMap(entriesOf).map(({ file }) => file),
  {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    customConditions: ['@fieldloom/source'],
    strict: true,
  },
);
const checker = program.getTypeChecker();
const typeText = (type) =>
  checker.typeToString(
    type,
    undefined,
    ts.TypeFormatFlags.NoTruncation |
      ts.TypeFormatFlags.InTypeAlias |
      ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope,
  );

/** An export with its signature, or with its members. */
function describeExport(exported) {
  const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
  if (symbol.flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Variable)) {
    const signatures = checker.getTypeOfSymbol(symbol).getCallSignatures();
    return signatures.length > 0
      ? signatures.map(
          (signature) =>
            `${exported.name}${checker.signatureToString(signature, undefined, ts.TypeFormatFlags.NoTruncation)}`,
        )
      : [`${exported.name}: ${typeText(checker.getTypeOfSymbol(symbol))}`];
  }
  if (symbol.flags & ts.SymbolFlags.TypeAlias)
    return [`type ${exported.name} = ${symbol.declarations[0].type.getText().replace(/\s+/g, ' ')}`];
  const own = checker
    .getDeclaredTypeOfSymbol(symbol)
    .getProperties()
    .filter((member) => !member.declarations[0].getSourceFile().fileName.includes('node_modules'));
  const members = own.map((member) => `  ${member.declarations[0].getText().replace(/\s+/g, ' ')}`);
  return [`${symbol.flags & ts.SymbolFlags.Class ? 'class' : 'interface'} ${exported.name}`, ...members];
}

// Every line of these snapshots is a promise to users. Additions are accepted with `npm test -- --update`.
test.each(libraries)('the exports of $name are as recorded', async (library) => {
  const sections = entriesOf(library).map(({ name, file }) => {
    const exports = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
    return [
      `# ${name}`,
      ...exports.sort((a, b) => (a.name < b.name ? -1 : 1)).flatMap(describeExport),
      '',
    ].join('\n');
  });
  await expect(sections.join('\n')).toMatchFileSnapshot(resolve(library.folder, 'test/exports.txt'));
});

test('commands, ports and flags are as recorded', async () => {
  const { modules, optionSyntax, sharedOptionsOf, usageOf } =
    await import('../../../packages/catalog/src/internal.js');
  const describeOption = ([name, option]) =>
    `  ${optionSyntax(name, option)} ${[...(option.choices ?? []), ...Object.keys(option.synonyms ?? {})].join('|')} ${option.default === undefined ? '' : `= ${option.default}`}`.trimEnd();
  const shared = Object.entries(Object.assign({}, ...modules.map(sharedOptionsOf)));
  const lines = modules.flatMap((module) => [
    `${[module.name, ...(module.aliases ?? [])].join('|')} ${usageOf(module)}`,
    ...Object.entries(module.options).map(describeOption),
  ]);
  await expect([...lines, 'shared', ...shared.map(describeOption), ''].join('\n')).toMatchFileSnapshot(
    resolve('apps/cli/test/commands.txt'),
  );
});
