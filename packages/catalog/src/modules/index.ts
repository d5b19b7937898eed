import type { ModuleDescription, ModuleGroup } from '../module.js';
import { contourModules } from './contour.js';
import { fileModules } from './files/index.js';
import { imageModules } from './image-core/index.js';
import { surfaceModules } from './surface/index.js';
import { generatorModules } from './generators/index.js';
import { signalModules } from './dsp1d/index.js';
import { matrixModules } from './matrix/index.js';
import { fieldModules } from './field-ops/index.js';
import { geometryModules } from './geometry/index.js';
import { zipFileModules } from './zip-files.js';
import { zipModules } from './zip-io.js';
import { flowModules } from './flow/index.js';
import { mopacModules } from './mopac/index.js';

/** Every module, by group. */
export const moduleGroups: readonly ModuleGroup[] = [
  fileModules,
  contourModules,
  imageModules,
  surfaceModules,
  generatorModules,
  signalModules,
  matrixModules,
  fieldModules,
  geometryModules,
  zipModules,
  zipFileModules,
  flowModules,
  mopacModules,
];

/** Every module. */
export const modules: readonly ModuleDescription[] = moduleGroups.flatMap((group) => group.modules);

/** The module with this name or historic name. Letter case, `-` and `_` do not matter. */
export function findModule(name: string): ModuleDescription | undefined {
  const plain = (text: string): string => text.toLowerCase().replaceAll('_', '-');
  return modules.find((module) =>
    [module.name, ...(module.aliases ?? [])].some((each) => plain(each) === plain(name)),
  );
}
