import { unite } from '@fieldloom/render/internal';
import { useState } from 'react';
import { useWorkspace } from '../../state/workspace.js';
import type { ChartAxes } from '../presentation.js';

function widened(axes: ChartAxes, before: ChartAxes): ChartAxes {
  const [x, y] = (['x', 'y'] as const).map((side) => ({
    ...axes[side],
    range: unite([axes[side].range, before[side].range]),
  }));
  return { ...axes, x, y };
}

/** Axes that only ever widen from one time step to the next, so that what moves is seen to move. */
export function useSteadyAxes(given: ChartAxes): ChartAxes {
  const network = useWorkspace((workspace) => workspace.network);
  const viewOptions = useWorkspace((workspace) => workspace.viewOptions);
  const [held, setHeld] = useState({ given, steady: given, network, viewOptions });
  if (held.given === given) return held.steady;
  const isStep = held.network === network && held.viewOptions === viewOptions;
  const steady = isStep ? widened(given, held.steady) : given;
  setHeld({ given, steady, network, viewOptions });
  return steady;
}
