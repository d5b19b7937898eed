/** Imports the matrix functions. */
export const load = (): Promise<typeof import('@fieldloom/matrix')> => import('@fieldloom/matrix');

/** The input of a module that takes one matrix per band. */
export const inputs = { matrix: { kind: 'image', summary: 'A matrix in each band' } } as const;
