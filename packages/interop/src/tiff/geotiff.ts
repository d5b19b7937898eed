import type { getDecoder } from 'geotiff';

interface Geotiff {
  readonly getDecoder: typeof getDecoder;
}

interface Host {
  readonly process?: { getBuiltinModule?(name: string): { workerData: unknown } };
}

let loading: Promise<Geotiff> | undefined;

/** geotiff imports web-worker, which throws as it loads on a Node thread that was given no `workerData`. */
async function load(): Promise<Geotiff> {
  const threads = (globalThis as Host).process?.getBuiltinModule?.('worker_threads');
  const given = threads?.workerData;
  if (threads) threads.workerData = given ?? {};
  try {
    const { getDecoder } = await import('geotiff');
    return { getDecoder };
  } finally {
    if (threads) threads.workerData = given;
  }
}

/** Loads geotiff once, on any thread. */
export function loadGeotiff(): Promise<Geotiff> {
  return (loading ??= load());
}
