/** The input that says where paths start. */
export const seedsPort = {
  kind: 'data',
  named: true,
  optional: true,
  summary: 'Where the paths start: the nodes of a mesh, or rows of x, y or x, y, z',
} as const;

/** The option that picks the velocity. */
export const vectorOption = {
  kind: 'text',
  placeholder: 'names',
  summary:
    'The velocity: a vector array, or scalars as A,B,C; unless given, the first vector array, else the first scalars',
} as const;

/** The option that bounds the integrator's error. */
export const toleranceOption = {
  kind: 'number',
  min: 1e-12,
  max: 1,
  default: 1e-4,
  summary: "The error allowed in one step, as a share of the cell's size",
} as const;
