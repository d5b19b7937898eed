import type { FormatDescription } from '../format.js';

export const ucdFormats: readonly FormatDescription[] = [];
