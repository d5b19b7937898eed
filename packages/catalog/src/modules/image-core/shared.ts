/** Imports the library. */
export const load = (): Promise<typeof import('@fieldloom/image-core')> => import('@fieldloom/image-core');

/** The one input of most modules. */
export const inputs = { image: { kind: 'image', summary: 'An image' } } as const;

/** The departure of each routine whose manual refuses bits. */
export const TAKES_BITS = 'Bit images are accepted.';
