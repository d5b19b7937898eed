/** A shell of Slater functions, as ten float64 numbers. Lengths are in bohr. */
export class Shell {
  x: f64;
  y: f64;
  z: f64;
  exponent: f64;
  norm: f64;
  /** What the shell adds to the result is at most this times its radial part. */
  weight: f64;
  n: f64;
  /** An atom's shells come together, starting with l = 0. */
  l: f64;
  /** Where its first function comes among all. */
  first: f64;
  /** The most that it adds anywhere in the current block. */
  bound: f64;
}

export const SHELL_BYTES: usize = 80;
