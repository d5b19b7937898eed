import { defineModule } from '../../module.js';
import { departures, heights, load, maskPort, pixelSize } from './shared.js';

/** Arc lengths from one pixel. */
export const surfaceDistance = defineModule({
  name: 'surface-distance',
  aliases: ['vcost'],
  summary: 'The distance over a surface from one pixel to every other',
  details: `The straight line to a pixel L pixels away is cut into ⌈10 L⌉ equal steps, and the heights along it are interpolated
bilinearly. The distance is Σ √(Δs² + Δz²), where Δs is a step's level length by the pixel size. This is the length of the profile above
the line, not of the shortest path.

The mask chooses the pixels to measure to; lines may cross the others. A line that meets missing data gives NaN. A map is dropped.
The time grows with the cube of the image's side, and is several times longer for float64.`,
  departures: [departures.anyType, departures.maskType, departures.forcedMap],
  examples: [
    'fieldloom surface-distance height.xv -x 80 -y 60 -o distance.png',
    'fieldloom vcost -i height.xv --mask mask.xv -x 10 -y 20 -o distance.xv',
  ],
  inputs: { heights, mask: maskPort('the distance is -1') },
  outputs: { distance: { kind: 'image', summary: 'Distances, in the unit of the heights' } },
  options: {
    x: { kind: 'integer', short: 'x', min: 0, default: 0, summary: 'The column of the reference pixel' },
    y: { kind: 'integer', short: 'y', min: 0, default: 0, summary: 'The row of the reference pixel' },
    pixelSize,
  },
  load,
  run: (surface, inputs, options) => ({
    distance: surface.surfaceDistance(inputs.heights, { ...options, mask: inputs.mask }),
  }),
});
