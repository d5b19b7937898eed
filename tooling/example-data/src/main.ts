import { writeExampleData } from './index.js';

writeExampleData(process.argv[2] ?? 'out');
