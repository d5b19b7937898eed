export { buildScene, toObject3D, type BuildSceneOptions } from './build-scene.js';
export { disposeObject, type FieldGroup } from './field-group.js';
export { toGlyphs, type ToGlyphsOptions } from './glyphs.js';
export type { ColorKey, PlanSceneOptions, ScenePlan } from './plan/types.js';
