export { buildScene, toObject3D, type BuildOptions } from './build-scene.js';
export { disposeObject, type FieldGroup } from './field-group.js';
export { toGlyphs, type GlyphOptions } from './glyphs.js';
export type { ColorKey, PlanOptions, ScenePlan } from './plan/types.js';
