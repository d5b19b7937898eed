import type { ModuleGroup } from '../../module.js';
import { surfaceDistance } from './distance.js';
import { normals, slope } from './gradient.js';
import { addTilt, fitPlane, removeTilt } from './planes.js';

/** Surfaces. */
export const surfaceModules: ModuleGroup = {
  title: 'Surfaces',
  library: '@fieldloom/surface',
  notes: `x is the column and y the row, from 0 at the top left. Each band is a surface of its own. NaN and infinite heights are missing
data, and complex images are refused. A mask has one band, or one for each of the image's, and shuts out the pixels where it is 0 or NaN.

\`slope\`, \`normals\` and \`surface-distance\` use the pixel size, and refuse an image with explicit locations. A size that is zero,
denormal or not finite counts as 1, with a warning, and a sign is ignored. Results keep the input's origin, georeference and usable pixel
size, even under \`--pixel-size\`, so they lie where the input does.

Where the Khoros manuals leave a convention open, such as the stencil or the borders, the choice is Fieldloom's own.`,
  modules: [surfaceDistance, fitPlane, removeTilt, addTilt, slope, normals],
};
