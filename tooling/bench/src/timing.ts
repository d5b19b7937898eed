/** The median time of up to nine runs. They stop once they have taken four seconds, so slow work runs once. */
export async function medianSeconds(
  run: () => unknown,
  clock = (): number => performance.now() / 1000,
): Promise<number> {
  const times: number[] = [];
  for (let total = 0; times.length < 9 && total < 4; total += times[times.length - 1]) {
    globalThis.gc?.();
    const start = clock();
    await run();
    times.push(clock() - start);
  }
  return times.sort((a, b) => a - b)[times.length >> 1];
}

/** The seconds that this process has spent on a processor, which other programs hardly change. */
export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}
