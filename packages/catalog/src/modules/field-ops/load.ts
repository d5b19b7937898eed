/** Imports the library of this group. */
export const load = (): Promise<typeof import('@fieldloom/field-ops')> => import('@fieldloom/field-ops');
