type Point = readonly number[];

/** The room that labels have taken. A label is a row of points, in a plane or in space. */
export class Crowd {
  private readonly cells = new Map<number, Point[]>();
  private readonly clearance: number;

  /** `clearance` is the least distance between points of different labels. */
  constructor(clearance: number) {
    this.clearance = clearance;
  }

  /** Cells are two clearances wide, so that a point's neighbours lie in two along each axis. */
  private keyOf(point: Point, corner?: number): number {
    let key = 0;
    for (let axis = 0; axis < point.length; axis++) {
      const shift = corner === undefined ? 0 : ((corner >> axis) & 1) - 0.5;
      key = (Math.imul(key, 7919) + Math.floor(point[axis] / (2 * this.clearance) + shift)) | 0;
    }
    return key;
  }

  /** Points from `centre` along a unit `direction`, as far as `reach` each way. */
  row(centre: Point, direction: Point, reach: number): Point[] {
    const steps = Math.max(1, Math.ceil((4 * reach) / this.clearance));
    return Array.from({ length: steps + 1 }, (_, i) =>
      centre.map((at, axis) => at + direction[axis] * reach * ((2 * i) / steps - 1)),
    );
  }

  /** Whether a row keeps clear of all that were added. */
  hasRoom(row: readonly Point[]): boolean {
    return row.every((point) => {
      const isNear = (other: Point): boolean =>
        point.reduce((sum, at, axis) => sum + ((at - other[axis]) / this.clearance) ** 2, 0) < 1;
      for (let corner = 0; corner < 2 ** point.length; corner++)
        if (this.cells.get(this.keyOf(point, corner))?.some(isNear)) return false;
      return true;
    });
  }

  add(row: readonly Point[]): void {
    for (const point of row) {
      const key = this.keyOf(point);
      this.cells.set(key, [...(this.cells.get(key) ?? []), point]);
    }
  }
}
