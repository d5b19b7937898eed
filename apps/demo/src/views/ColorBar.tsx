import { chooseTicks, type Tick } from '@fieldloom/render/internal';
import type { ReactElement } from 'react';
import './color-bar.css';

/** The key to a colour scale. */
export interface ColorBarProps {
  /** CSS colours, from low to high. */
  readonly colors: readonly string[];
  readonly range: readonly [min: number, max: number];
  readonly log?: boolean;
  readonly label: string;
  /** For a bar of bands, such as materials: the value of each colour. */
  readonly steps?: readonly number[];
  /** Whether only whole numbers have a meaning. */
  readonly whole?: boolean;
}

/** The room that ticks are chosen for, in pixels. */
const ROOM = { length: 220, font: 11 };

function ticksOf({ range: [min, max], log = false, steps, whole }: ColorBarProps): Tick[] {
  if (steps) return steps.map((value, i) => ({ fraction: (i + 0.5) / steps.length, text: String(value) }));
  return min < max ? chooseTicks({ min, max, log }, { ...ROOM, whole }).filter(({ text }) => text) : [];
}

/** An upright colour bar with ticks and a label. It takes its place in its parent's flow. */
export function ColorBar(props: ColorBarProps): ReactElement {
  const { colors, range, label, steps } = props;
  const percent = (i: number): string => `${(100 * i) / colors.length}%`;
  const stops = steps ? colors.map((color, i) => `${color} ${percent(i)} ${percent(i + 1)}`) : colors;
  const ticks = ticksOf(props);
  const [min, max] = steps ? [steps[0], steps.at(-1)] : range;
  return (
    <div className="views-color-bar" role="img" aria-label={`Colours of ${label}, from ${min} to ${max}`}>
      <div className="views-color-strip" style={{ background: `linear-gradient(to top, ${stops.join()})` }} />
      <div className="views-color-ticks">
        {ticks.map(({ fraction, text }) => (
          <span key={fraction} style={{ top: `${100 * (1 - fraction)}%` }}>
            {text}
          </span>
        ))}
      </div>
      <div className="views-color-label" title={label}>
        {label}
      </div>
    </div>
  );
}
