import type { jpegCodec } from './jpeg.js';

interface Host {
  readonly process?: { getBuiltinModule?(name: string): { workerData: unknown } };
}

let loading: Promise<typeof jpegCodec> | undefined;

/** geotiff imports web-worker, which throws as it loads on a Node thread that was given no `workerData`. */
async function load(): Promise<typeof jpegCodec> {
  const threads = (globalThis as Host).process?.getBuiltinModule?.('worker_threads');
  const given = threads?.workerData;
  if (threads) threads.workerData = given ?? {};
  try {
    return (await import('./jpeg.js')).jpegCodec;
  } finally {
    if (threads) threads.workerData = given;
  }
}

/** Loads the JPEG decoder once, on any thread. */
export function loadJpeg(): Promise<typeof jpegCodec> {
  return (loading ??= load());
}
