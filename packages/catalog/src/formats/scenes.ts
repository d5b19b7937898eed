import type { FormatDescription } from '../format.js';

export const sceneFormats: readonly FormatDescription[] = [];
