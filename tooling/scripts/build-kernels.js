// Compiles a package's kernels/index.ts from AssemblyScript to WebAssembly SIMD, and embeds it in a module.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

// Named through a variable, since the compiler's type declarations would replace globals for the whole workspace.
const compilerName = 'assemblyscript/asc';
const asc = await import(compilerName);

/** @returns {Promise<Uint8Array>} */
async function compile() {
  /** @type {Uint8Array} */
  let binary = new Uint8Array();
  const flags = [
    '-O3',
    '--enable',
    'simd',
    '--runtime',
    'stub',
    '--importMemory',
    '--noAssert',
    '--use',
    'abort=',
  ];
  const { error, stderr } = await asc.main(['kernels/index.ts', '--outFile', 'kernel.wasm', ...flags], {
    writeFile: (/** @type {string} */ _, /** @type {Uint8Array} */ contents) => (binary = contents),
  });
  if (error) throw new Error(stderr.toString());
  return binary;
}

/**
 * @param {string[]} names
 * @returns {string[]} A TypeScript signature for each exported function. Addresses are numbers too.
 */
function signatures(names) {
  const source = readdirSync('kernels')
    .map((file) => readFileSync(`kernels/${file}`, 'utf8'))
    .join('\n');
  return [...source.matchAll(/export function (\w+)\(([^)]*)\): (\w+)/g)]
    .filter(([, name]) => names.includes(name))
    .map(([, name, parameters, result]) => {
      const typed = parameters.replace(/: (\w+)/g, (_, type) => (type === 'bool' ? ': boolean' : ': number'));
      return `  ${name}(${typed.replace(/\s+/g, ' ').trim()}): ${result === 'void' ? 'void' : 'number'};`;
    });
}

const binary = await compile();
const names = readFileSync('kernels/index.ts', 'utf8').match(/\w+/g) ?? [];
mkdirSync('src/generated', { recursive: true });
writeFileSync(
  'src/generated/kernel.ts',
  [
    '// Generated from kernels/ by the build.',
    "import { defineKernel, type UseKernel } from '@fieldloom/core/internal';",
    'export interface Kernel {',
    ...signatures(names),
    '}',
    `export const useKernel: UseKernel<Kernel> = /* @__PURE__ */ defineKernel('${Buffer.from(binary).toString('base64')}');`,
    '',
  ].join('\n'),
);
