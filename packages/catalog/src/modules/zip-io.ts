import type { ModuleGroup } from '../module.js';

/** Compression. */
export const zipModules: ModuleGroup = { title: 'Compression', library: '@fieldloom/zip-io', modules: [] };
