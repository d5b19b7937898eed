const KEPT_PLANS = 32;
const KEPT_BYTES = 2 ** 26;

/** Tables for transforms of one length. */
export interface Plan {
  /** Roughly what the plan keeps alive. */
  readonly bytes: number;
}

/** Remembers the plans that `build` makes. Past a count and a total size, the oldest are dropped. */
export function cachePlans<Kind extends Plan>(build: (length: number) => Kind): (length: number) => Kind {
  const plans = new Map<number, Kind>();
  let bytes = 0;
  return (length) => {
    const known = plans.get(length);
    if (known) return known;
    const plan = build(length);
    if (plan.bytes > KEPT_BYTES) return plan;
    bytes += plan.bytes;
    for (const [oldLength, old] of plans) {
      if (plans.size < KEPT_PLANS && bytes <= KEPT_BYTES) break;
      plans.delete(oldLength);
      bytes -= old.bytes;
    }
    plans.set(length, plan);
    return plan;
  };
}
