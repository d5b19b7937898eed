import { messageOf } from '@fieldloom/core/internal';
import type { Answer, Call, Progress } from './protocol.js';
import { createSession } from './session.js';

/** Milliseconds between reports of one module's progress. */
const REPORT_INTERVAL = 50;

function answer(message: Answer): void {
  postMessage(message);
}

let reported = { id: '', time: 0 };
function report(progress: Progress): void {
  if (progress.id === reported.id && performance.now() < reported.time + REPORT_INTERVAL) return;
  reported = { id: progress.id, time: performance.now() };
  answer({ progress });
}

const session = createSession(report);
let turn = Promise.resolve();

addEventListener('message', ({ data: { method, parameters } }: MessageEvent<Call>) => {
  turn = turn
    .then(async () =>
      answer({ value: await (session[method] as (...all: readonly unknown[]) => unknown)(...parameters) }),
    )
    .catch((error: unknown) => answer({ error: messageOf(error) }));
});
