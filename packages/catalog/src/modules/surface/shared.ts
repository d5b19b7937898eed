export const load = (): Promise<typeof import('@fieldloom/surface')> => import('@fieldloom/surface');

export const heights = { kind: 'image', summary: 'An image of heights' } as const;

/** The `--mask FILE` port. `effect` says what happens where the mask is zero. */
export function maskPort(effect: string): { kind: 'image'; summary: string; named: true; optional: true } {
  return {
    kind: 'image',
    named: true,
    optional: true,
    summary: `An image of the same size; where it is 0, ${effect}`,
  };
}

export const pixelSize = {
  kind: 'numbers',
  items: [1, 2],
  above: 0,
  placeholder: 'x[,y]',
  summary: "The distance between pixels, in the unit of the heights; the header's unless given",
} as const;

/** Departures that several modules share. */
export const departures = {
  anyType: 'Any real sample type is taken, and float64 input gives float64.',
  maskType: "The mask need not have the image's type.",
  forcedMap: 'An image with a forced map is refused, since its samples are not heights.',
};
