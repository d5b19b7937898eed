import type { FormatDescription } from '../format.js';

export const flzFormats: readonly FormatDescription[] = [];
