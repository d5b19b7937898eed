import type { Step } from '@fieldloom/core';
import { formatNumber } from '@fieldloom/core/internal';
import { Pause, Play } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { useResults } from '../state/results.js';
import { setStep, useWorkspace } from '../state/workspace.js';

/** How long a step is shown before the next is asked for, in milliseconds. A short series gets longer. */
function pauseFor(steps: number): number {
  return Math.max(50, Math.min(2000 / steps, 400));
}

/** Moves through time steps. Playing waits for each picture, and skips none. */
export function TimeSlider({ steps }: { readonly steps: readonly Step[] }): ReactElement {
  const count = steps.length;
  const step = useWorkspace((workspace) => Math.min(workspace.step, count - 1));
  const activity = useResults((results) => results.activity);
  const [playing, setPlaying] = useState(false);
  if (playing && activity === 'cancelled') setPlaying(false);
  useEffect(() => {
    if (!playing || activity !== 'idle') return undefined;
    const timer = setTimeout(() => setStep((step + 1) % count), pauseFor(count));
    return () => clearTimeout(timer);
  }, [playing, activity, step, count]);
  const toggle = (): void => {
    if (!playing) setStep((step + 1) % count);
    setPlaying(!playing);
  };

  const { time, caption } = steps[step];
  const parts = [`${step + 1} of ${count}`, time !== undefined && `t = ${formatNumber(time, 5)}`, caption];
  const text = parts.filter(Boolean).join(' · ');
  return (
    <div className="views-time">
      <button className="quiet" aria-label={playing ? 'Pause' : 'Play'} onClick={toggle}>
        {playing ? <Pause size={15} /> : <Play size={15} />}
      </button>
      <input
        type="range"
        aria-label="Time step"
        aria-valuetext={text}
        max={count - 1}
        value={step}
        onChange={({ target }) => {
          setPlaying(false);
          setStep(target.valueAsNumber);
        }}
      />
      <span title={text}>{text}</span>
    </div>
  );
}
