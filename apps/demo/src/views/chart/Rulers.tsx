import { chooseTicks } from '@fieldloom/render/internal';
import type { ReactElement } from 'react';
import type { Sight } from './viewport.js';

const FONT = 11;

/** The room for ticks at the left, in pixels. */
const TICK_ROOM = 62;

/** The ticks and labels around a chart's frame, and grid lines within it if wanted. */
export function Rulers({ sight, grid }: { readonly sight: Sight; readonly grid: boolean }): ReactElement {
  const { x, y, width, height } = sight;
  const across = chooseTicks(x.scale, { length: width, font: FONT, across: true, whole: x.whole });
  const up = chooseTicks(y.scale, { length: height, font: FONT, whole: y.whole });
  const crisp = (position: number): number => Math.floor(position) + 0.5;
  return (
    <svg className="views-rulers" width={width} height={height} fontSize={FONT} aria-hidden>
      {across.map(({ fraction, text }, i) => (
        <g key={i} transform={`translate(${crisp(fraction * width)} ${height})`}>
          {grid && text && <line className="views-grid" y2={-height} />}
          <line y2={text ? 5 : 3} />
          <text y={17}>{text}</text>
        </g>
      ))}
      {up.map(({ fraction, text }, i) => (
        <g key={i} transform={`translate(0 ${crisp((y.reversed ? fraction : 1 - fraction) * height)})`}>
          {grid && text && <line className="views-grid" x2={width} />}
          <line x2={text ? -5 : -3} />
          <text
            x={-8}
            y={4}
            textAnchor="end"
            textLength={text.length > 9 ? TICK_ROOM - 6 : undefined}
            lengthAdjust="spacingAndGlyphs"
          >
            {text}
          </text>
        </g>
      ))}
      <text x={width / 2} y={height + 32}>
        {x.label}
      </text>
      <text transform={`translate(${-TICK_ROOM - 7} ${height / 2}) rotate(-90)`}>{y.label}</text>
    </svg>
  );
}
