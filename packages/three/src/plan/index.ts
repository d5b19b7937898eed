export { planScene } from './plan-scene.js';
export type { ColorKey, PlanSceneOptions, ScenePlan } from './types.js';
