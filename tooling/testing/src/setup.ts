import { configureGlobal } from 'fast-check';

// A fixed seed makes every run try the same cases. FIELDLOOM_SEED tries others.
configureGlobal({ seed: Number(process.env.FIELDLOOM_SEED ?? 1992), numRuns: 100 });
