/** A rectangle on the page, in pixels from the top left. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A box of a size around a centre. */
export function boxAround(x: number, y: number, width: number, height: number): Box {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

/** The smallest box that holds all of `boxes`. */
export function enclose(boxes: readonly Box[]): Box {
  const x = Math.min(...boxes.map((box) => box.x));
  const y = Math.min(...boxes.map((box) => box.y));
  const width = Math.max(...boxes.map((box) => box.x + box.width)) - x;
  const height = Math.max(...boxes.map((box) => box.y + box.height)) - y;
  return { x, y, width, height };
}

/** Whether two boxes come closer than `gap`. */
export function collide(a: Box, b: Box, gap: number): boolean {
  const acrossGap = Math.max(a.x - b.x - b.width, b.x - a.x - a.width);
  const downGap = Math.max(a.y - b.y - b.height, b.y - a.y - a.height);
  return acrossGap < gap && downGap < gap / 3;
}

/** The nearest box of whole pixels, at least one each way. */
export function snap({ x, y, width, height }: Box): Box {
  const side = (length: number): number => Math.max(1, Math.round(length));
  return { x: Math.floor(x + 1e-6), y: Math.floor(y + 1e-6), width: side(width), height: side(height) };
}
