export type { ColormapName, Layer, Layers, RenderOptions } from './options.js';
export { createRasterizer, type Rasterizer, type RasterizerSources } from './rasterizer.js';
export { renderPng, renderSvg } from './render.js';
