/** The median time of up to nine runs. They stop once they have taken four seconds, so slow work runs once. */
export async function medianSeconds(run: () => unknown): Promise<number> {
  const times: number[] = [];
  for (let total = 0; times.length < 9 && total < 4; total += times[times.length - 1]) {
    globalThis.gc?.();
    const start = performance.now();
    await run();
    times.push((performance.now() - start) / 1000);
  }
  return times.sort((a, b) => a - b)[times.length >> 1];
}
