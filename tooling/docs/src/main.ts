import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { generatePages } from './index.js';

rmSync('docs/modules', { recursive: true, force: true });
for (const [path, text] of generatePages()) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
