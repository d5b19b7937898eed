// The values of Slater functions at a block's points.
import { POINTS, ROW } from './block';
import { writeDecay } from './decay';
import { Shell } from './shell';

/** Rows in the kernel's own page: the points as seen from the current atom, and a shell's radial part. */
const X: usize = 36864;
const Y: usize = X + ROW;
const Z: usize = Y + ROW;
const R: usize = Z + ROW;
const RADIAL: usize = R + ROW;

/** Makes a shell's atom the current one. */
export function moveTo(shell: Shell): void {
  const x = f64x2.splat(shell.x);
  const y = f64x2.splat(shell.y);
  const z = f64x2.splat(shell.z);
  for (let at: usize = 0; at < ROW; at += 16) {
    const dx = f64x2.sub(v128.load(at, POINTS), x);
    const dy = f64x2.sub(v128.load(at, POINTS + ROW), y);
    const dz = f64x2.sub(v128.load(at, POINTS + 2 * ROW), z);
    v128.store(at, dx, X);
    v128.store(at, dy, Y);
    v128.store(at, dz, Z);
    v128.store(
      at,
      f64x2.sqrt(f64x2.add(f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy)), f64x2.mul(dz, dz))),
      R,
    );
  }
}

/** Writes factor · norm · r^(n − 1 − l) · exp(−exponent · r) to a row. */
function writeRadial(shell: Shell, factor: f64, to: usize): void {
  writeDecay(R, shell.exponent, factor * shell.norm, to);
  for (let power = shell.l + 1; power < shell.n; power++)
    for (let at: usize = 0; at < ROW; at += 16)
      v128.store(to + at, f64x2.mul(v128.load(to + at), v128.load(at, R)));
}

function writeP(to: usize): void {
  for (let at: usize = 0; at < ROW; at += 16) {
    const radial = v128.load(at, RADIAL);
    v128.store(to + at, f64x2.mul(radial, v128.load(at, X)));
    v128.store(to + at, f64x2.mul(radial, v128.load(at, Y)), ROW);
    v128.store(to + at, f64x2.mul(radial, v128.load(at, Z)), 2 * ROW);
  }
}

function writeD(to: usize): void {
  const half = f64x2.splat(0.5);
  const axial = f64x2.splat(1 / sqrt<f64>(12));
  for (let at: usize = 0; at < ROW; at += 16) {
    const radial = v128.load(at, RADIAL);
    const x = v128.load(at, X);
    const y = v128.load(at, Y);
    const z = v128.load(at, Z);
    const xx = f64x2.mul(x, x);
    const yy = f64x2.mul(y, y);
    const zz = f64x2.mul(z, z);
    const alongZ = f64x2.sub(f64x2.add(zz, zz), f64x2.add(xx, yy));
    v128.store(to + at, f64x2.mul(radial, f64x2.mul(half, f64x2.sub(xx, yy))));
    v128.store(to + at, f64x2.mul(radial, f64x2.mul(x, z)), ROW);
    v128.store(to + at, f64x2.mul(radial, f64x2.mul(axial, alongZ)), 2 * ROW);
    v128.store(to + at, f64x2.mul(radial, f64x2.mul(y, z)), 3 * ROW);
    v128.store(to + at, f64x2.mul(radial, f64x2.mul(x, y)), 4 * ROW);
  }
}

/** Writes a row for each function of a shell on the current atom. */
export function writeShell(shell: Shell, to: usize): void {
  if (shell.l === 0) {
    writeRadial(shell, 1, to);
  } else if (shell.l === 1) {
    writeRadial(shell, sqrt<f64>(3), RADIAL);
    writeP(to);
  } else {
    writeRadial(shell, sqrt<f64>(15), RADIAL);
    writeD(to);
  }
}
