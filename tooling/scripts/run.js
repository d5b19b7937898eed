// Sets the workspace up, then runs the command given as arguments, if any.
import { run, setUp } from './setup.js';

setUp();
if (process.argv.length > 2) run(process.argv.slice(2));
