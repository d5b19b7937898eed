export { planScene } from './plan-scene.js';
export type { ColorKey, PlanOptions, ScenePlan } from './types.js';
