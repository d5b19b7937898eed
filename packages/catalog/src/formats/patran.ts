import type { FormatDescription } from '../format.js';

export const patranFormats: readonly FormatDescription[] = [];
