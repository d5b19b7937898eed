const linearLight = Float32Array.from({ length: 256 }, (_, byte) =>
  byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4,
);

/** sRGB colours (0xrrggbb) as the linear red, green and blue that three.js works in. */
export function toLinear(colors: ArrayLike<number>): Float32Array {
  const result = new Float32Array(3 * colors.length);
  for (let i = 0; i < colors.length; i++)
    for (let c = 0; c < 3; c++) result[3 * i + c] = linearLight[(colors[i] >> (16 - 8 * c)) & 255];
  return result;
}
