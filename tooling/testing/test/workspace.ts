import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Every published library: its folder, its package.json and its source files. */
export const libraries = readdirSync('packages').map((name) => {
  const folder = join('packages', name);
  const sources = readdirSync(join(folder, 'src'), { recursive: true }).filter((file) =>
    file.endsWith('.ts'),
  );
  return { name, folder, sources, manifest: JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) };
});
