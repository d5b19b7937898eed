// `npm start` draws an example; `npm start -- ARGS` runs the command line.
import { join } from 'node:path';
import { root, run, setUp } from './setup.js';

setUp();
const fieldloom = ['node', join(root, 'apps/cli/dist/main.js')];
const parameters = process.argv.slice(2);

if (parameters.length > 0) {
  // npm moves to the project's root; paths are meant from where the user typed the command.
  run([...fieldloom, ...parameters], { cwd: process.env.INIT_CWD ?? process.cwd() });
} else {
  const example =
    'isosurface out/orbital.fld --array density --level 0.00012 --color psi --colormap diverging --range -0.016,0.016 -o out/orbital.png';
  run(['node', 'tooling/example-data/dist/main.js', 'out']);
  console.log(`fieldloom ${example}`);
  run([...fieldloom, ...example.split(' ')]);
  console.log(`Wrote ${join(root, 'out', 'orbital.png')}`);
  console.log('For the other commands: npm start -- --help');
}
