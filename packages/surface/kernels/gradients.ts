// Heights are subtracted before anything is added, so a large common offset costs no precision.

function difference<T>(high: usize, low: usize): v128 {
  return v128.sub<T>(v128.load(high), v128.load(low));
}

/** Three differences, weighted 1, 2, 1. */
function weighted<T>(first: v128, middle: v128, last: v128): v128 {
  return v128.add<T>(v128.add<T>(first, last), v128.add<T>(middle, middle));
}

function splat<T>(value: f64): v128 {
  return sizeof<T>() === 4 ? f32x4.splat(<f32>value) : f64x2.splat(value);
}

/** The first or last column, where the difference along the row is one-sided. Only the lowest lane counts. */
function writeEnd<T>(
  above: usize,
  row: usize,
  below: usize,
  smooth: bool,
  at: usize,
  left: usize,
  right: usize,
  xScale: v128,
  yScale: v128,
  alongX: usize,
  alongY: usize,
): void {
  const middle = difference<T>(row + right, row + left);
  const first = smooth ? difference<T>(above + right, above + left) : middle;
  const last = smooth ? difference<T>(below + right, below + left) : middle;
  const down = difference<T>(below + at, above + at);
  v128.store_lane<T>(alongX + at, v128.mul<T>(weighted<T>(first, middle, last), xScale), 0);
  v128.store_lane<T>(alongY + at, v128.mul<T>(weighted<T>(down, down, down), yScale), 0);
}

function gradientRow<T>(
  above: usize,
  row: usize,
  below: usize,
  width: i32,
  horn: bool,
  xSize: f64,
  ySize: f64,
  alongX: usize,
  alongY: usize,
): void {
  const size: usize = sizeof<T>();
  const end = <usize>width * size;
  const inner = above !== row && below !== row;
  const smooth = horn && inner;
  const upper = smooth ? above : row;
  const lower = smooth ? below : row;
  const side: usize = horn ? size : 0;
  const xScale = splat<T>(0.125 / xSize);
  const yScale = splat<T>((inner ? 0.125 : 0.25) / ySize);
  for (let at: usize = 0; at < end; at += 16) {
    const across = weighted<T>(
      difference<T>(upper + at + size, upper + at - size),
      difference<T>(row + at + size, row + at - size),
      difference<T>(lower + at + size, lower + at - size),
    );
    const down = weighted<T>(
      difference<T>(below + at - side, above + at - side),
      difference<T>(below + at, above + at),
      difference<T>(below + at + side, above + at + side),
    );
    // Neither stencil reads its centre. This term is NaN if the centre is missing, and else 0.
    const missing = difference<T>(row + at, row + at);
    v128.store(alongX + at, v128.add<T>(v128.mul<T>(across, xScale), missing));
    v128.store(alongY + at, v128.mul<T>(down, yScale));
  }
  const endScale = splat<T>(0.25 / xSize);
  const reach: usize = width > 1 ? size : 0;
  const last = end - size;
  writeEnd<T>(above, row, below, smooth, 0, 0, reach, endScale, yScale, alongX, alongY);
  writeEnd<T>(above, row, below, smooth, last, last - reach, last, endScale, yScale, alongX, alongY);
}

/** dz/dx and dz/dy along a row. At the top or bottom, `above` or `below` is `row`. Values are f64 if `doubles` is set. */
export function writeGradients(
  above: usize,
  row: usize,
  below: usize,
  doubles: bool,
  width: i32,
  horn: bool,
  xSize: f64,
  ySize: f64,
  alongX: usize,
  alongY: usize,
): void {
  if (doubles) gradientRow<f64>(above, row, below, width, horn, xSize, ySize, alongX, alongY);
  else gradientRow<f32>(above, row, below, width, horn, xSize, ySize, alongX, alongY);
}
