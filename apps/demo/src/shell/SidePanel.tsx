import { useRef, type KeyboardEvent, type PointerEvent, type ReactElement, type ReactNode } from 'react';
import { usePreferences, usualPreferences } from '../state/preferences.js';
import { ErrorBoundary } from './ErrorBoundary.js';

/** Shares of the window. */
const [SMALLEST, LARGEST, KEY_STEP] = [0.15, 0.8, 0.02];

interface Props {
  readonly panel: 'network' | 'inspector';
  readonly side: 'bottom' | 'right';
  readonly children: ReactNode;
}

/** A panel with an edge that the pointer or the arrow keys move. Nothing while it is collapsed. */
export function SidePanel({ panel, side, children }: Props): ReactElement | null {
  const { size, open } = usePreferences((state) => state[panel]);
  const element = useRef<HTMLDivElement>(null);
  if (!open) return null;
  const below = side === 'bottom';

  function resize(share: number): void {
    usePreferences.setState({ [panel]: { open, size: Math.min(LARGEST, Math.max(SMALLEST, share)) } });
  }

  function drag({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void {
    const whole = element.current?.parentElement?.getBoundingClientRect();
    if (whole && currentTarget.hasPointerCapture(pointerId))
      resize(below ? (whole.bottom - clientY) / whole.height : (whole.right - clientX) / whole.width);
  }

  function press(event: KeyboardEvent): void {
    const direction = (below ? ['ArrowDown', 'ArrowUp'] : ['ArrowRight', 'ArrowLeft']).indexOf(event.key);
    if (direction < 0) return;
    event.preventDefault();
    resize(size + (direction === 0 ? -KEY_STEP : KEY_STEP));
  }

  return (
    <div ref={element} className="shell-panel" data-side={side} style={{ flexBasis: `${100 * size}%` }}>
      <div
        className="shell-splitter"
        role="separator"
        tabIndex={0}
        aria-label={`Resize the ${panel}`}
        aria-orientation={below ? 'horizontal' : 'vertical'}
        aria-valuenow={Math.round(100 * size)}
        aria-valuemin={100 * SMALLEST}
        aria-valuemax={100 * LARGEST}
        onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
        onPointerMove={drag}
        onKeyDown={press}
        onDoubleClick={() => resize(usualPreferences[panel].size)}
      />
      <div className="shell-fill">
        <ErrorBoundary part={panel}>{children}</ErrorBoundary>
      </div>
    </div>
  );
}
