import { bounds, statistics, type Field, type Limits, type Range, type Series } from '@fieldloom/core';
import { outerEdges } from '@fieldloom/geometry';
import type { Layer } from '@fieldloom/render';

const OUTLINE_COLOR = '#808080';

/** What stands round the particles in a figure. It learns the field's extent from the steps as they are read. */
export class Stage {
  /** The flow, to be read through this. */
  readonly watched: Series<Field>;
  /** The ranges of x, y and z over the steps so far. */
  box: Range[] = [0, 1, 2].map(() => [Infinity, -Infinity]);
  private readonly flow: Series<Field>;
  /** For each step, figures that change if its mesh moves. */
  private readonly poses: string[] = [];
  /** The last step that was read or outlined. */
  private last?: { readonly pose: string; readonly mesh: Field; outline?: Field };

  constructor(flow: Series<Field>) {
    this.flow = flow;
    this.watched = { steps: flow.steps, read: (step) => this.read(step) };
  }

  get diagonal(): number {
    return Math.hypot(...this.box.map(([min, max]) => max - min));
  }

  /** The axis across a field that lies in a coordinate plane, or -1. */
  get flatAxis(): number {
    return this.box.findIndex(([min, max]) => max - min <= 1e-12 * this.diagonal);
  }

  private read(step: number): ReturnType<Series<Field>['read']> {
    const result = this.flow.read(step);
    const { grid, transform } = result.data;
    const ranges = bounds(result.data);
    this.box = this.box.map(([low, high], axis) => {
      const [min, max] = ranges[axis] ?? [0, 0];
      return [Math.min(low, min), Math.max(high, max)];
    });
    const pose = JSON.stringify([ranges, transform, 'points' in grid && statistics(grid.points)]);
    this.poses[step] = pose;
    this.last = { pose, mesh: { grid, transform, nodeArrays: [], cellArrays: [] } };
    return result;
  }

  /** The outline of a step, and a box that is not drawn but keeps the view still, `margin` wider than all steps. */
  layers(step: number, margin: number, limits: Limits | undefined): Layer[] {
    if (this.last?.pose !== this.poses[step]) this.read(step);
    const last = this.last as NonNullable<Stage['last']>;
    last.outline ??= outerEdges(last.mesh, { limits });
    const sides = this.box.map(([min, max], axis) =>
      axis === this.flatAxis ? [min, min] : [min - margin, max + margin],
    );
    const points = Float64Array.from([0, 1].flatMap((end) => sides.map((side) => side[end])));
    // A triangle with no area: a flat figure with faces in only some frames would change its margins.
    const cellSets = [{ type: 'triangle', connectivity: Uint32Array.of(0, 1, 1) }] as const;
    const box: Field = { grid: { kind: 'unstructured', points, cellSets }, nodeArrays: [], cellArrays: [] };
    const outlines =
      'points' in last.outline.grid && last.outline.grid.points.length > 0 ? [last.outline] : [];
    return [box, ...outlines].map((data) => ({ data, color: OUTLINE_COLOR }));
  }
}
