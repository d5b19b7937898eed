const leafSize = 24;
/** How many boxes of a branch decide where it is split. */
const sampleSize = 16;
/** Branches deeper than this are simply halved, which bounds the depth whatever the boxes. */
const deepest = 48;

function holds(boxes: Float64Array, at: number, point: Float64Array): boolean {
  return (
    point[0] >= boxes[at] &&
    point[0] <= boxes[at + 1] &&
    point[1] >= boxes[at + 2] &&
    point[1] <= boxes[at + 3] &&
    point[2] >= boxes[at + 4] &&
    point[2] <= boxes[at + 5]
  );
}

/** Finds the boxes that hold a point. Branches split where the boxes are, so grading does not matter. */
export class BoxTree {
  private readonly boxes: Float64Array;
  /** The boxes, leaf after leaf. */
  private readonly order: Int32Array;
  /** For each branch, depth first: where its boxes start and end in `order`, and the branch after its own. */
  private readonly branches: Int32Array;
  private readonly bounds: Float64Array;

  /** `boxes` has the lowest and highest x, then y, then z of each. Those that are not finite hold nothing. */
  constructor(boxes: Float64Array) {
    this.boxes = boxes;
    this.order = new Int32Array(boxes.length / 6);
    let count = 0;
    for (let at = 0; at < boxes.length; at += 6)
      if (Number.isFinite(boxes[at] + boxes[at + 2] + boxes[at + 4])) this.order[count++] = at / 6;
    const branches: number[] = [];
    this.grow(branches, 0, count, 0);
    this.branches = Int32Array.from(branches);
    this.bounds = new Float64Array(2 * branches.length);
    for (let branch = branches.length / 3 - 1; branch >= 0; branch--) this.enclose(branch);
  }

  private grow(branches: number[], start: number, end: number, depth: number): void {
    const last = branches.push(start, end, 0) - 1;
    if (end - start > leafSize) {
      let middle = depth < deepest ? this.split(start, end) : start;
      if (middle === start || middle === end) middle = (start + end) >>> 1;
      this.grow(branches, start, middle, depth + 1);
      this.grow(branches, middle, end, depth + 1);
    }
    branches[last] = branches.length / 3;
  }

  /** Parts boxes at their mean centre along the axis where most of them fit side by side. */
  private split(start: number, end: number): number {
    const { boxes, order } = this;
    let [best, side, pivot] = [-1, 0, 0];
    for (let at = 0; at < 6; at += 2) {
      let [low, high, sum, widths] = [Infinity, -Infinity, 0, 0];
      for (let i = 0; i < sampleSize; i++) {
        // Multiples of the golden ratio do not fall in step with the rows of a grid.
        const box = 6 * order[start + Math.floor(((i * 0.618034) % 1) * (end - start))] + at;
        const centre = boxes[box] + boxes[box + 1];
        low = Math.min(low, centre);
        high = Math.max(high, centre);
        sum += centre;
        widths += boxes[box + 1] - boxes[box];
      }
      if ((high - low) / widths > best) [best, side, pivot] = [(high - low) / widths, at, sum / sampleSize];
    }
    let middle = start;
    for (let i = start; i < end; i++) {
      const box = order[i];
      order[i] = order[middle];
      order[middle] = box;
      middle += Number(boxes[6 * box + side] + boxes[6 * box + side + 1] < pivot);
    }
    return middle;
  }

  private enclose(branch: number): void {
    const { branches, bounds, order } = this;
    const isLeaf = branches[3 * branch + 2] === branch + 1;
    const parts = isLeaf ? this.boxes : bounds;
    for (let at = 0; at < 6; at += 2) {
      let low = Infinity;
      let high = -Infinity;
      for (
        let i = isLeaf ? branches[3 * branch] : 0, end = isLeaf ? branches[3 * branch + 1] : 2;
        i < end;
        i++
      ) {
        const part = 6 * (isLeaf ? order[i] : i === 0 ? branch + 1 : branches[3 * branch + 5]) + at;
        if (parts[part] < low) low = parts[part];
        if (parts[part + 1] > high) high = parts[part + 1];
      }
      bounds[6 * branch + at] = low;
      bounds[6 * branch + at + 1] = high;
    }
  }

  /** Writes the numbers of the boxes that hold a point at the start of `found`, and returns how many. */
  search(point: Float64Array, found: number[]): number {
    const { branches, bounds, boxes, order } = this;
    let count = 0;
    for (let branch = 0; 3 * branch < branches.length;) {
      const after = branches[3 * branch + 2];
      if (!holds(bounds, 6 * branch, point)) branch = after;
      else if (++branch === after) {
        for (let i = branches[3 * branch - 3]; i < branches[3 * branch - 2]; i++)
          if (holds(boxes, 6 * order[i], point)) found[count++] = order[i];
      }
    }
    return count;
  }
}
