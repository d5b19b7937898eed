import type { FloatArray, NumericArray } from './values.js';

/** Named values, one tuple per node or per cell. NaN is missing data. */
export interface DataArray {
  readonly name: string;
  readonly unit?: string;
  /** Values per node or cell. Those of one node or cell are adjacent. */
  readonly components: number;
  readonly values: NumericArray;
  /**
   * Marks an array that says how the geometry looks: unit normals, colours as red, green and blue bytes,
   * or a label for each node as UTF-8 bytes, padded with zeros, which `labelTexts` reads.
   * Writers flag it, and it is never the default array of values.
   */
  readonly role?: 'normals' | 'colors' | 'labels';
}

/** Evenly spaced nodes. In every grid with `dims` (one to three), the first index varies fastest. */
export interface UniformGrid {
  readonly kind: 'uniform';
  readonly dims: readonly number[];
  /** Position of the first node; one number per dimension. */
  readonly origin: readonly number[];
  /** Step from node to node; one number per dimension. */
  readonly spacing: readonly number[];
}

/** Nodes at the crossings of one list of positions per axis. */
export interface RectilinearGrid {
  readonly kind: 'rectilinear';
  readonly dims: readonly number[];
  readonly axes: readonly FloatArray[];
}

/** A curvilinear grid: an array of nodes, each with its own position. */
export interface StructuredGrid {
  readonly kind: 'structured';
  readonly dims: readonly number[];
  /** x, y and z of every node. */
  readonly points: FloatArray;
  /** How many of x, y and z are in use; the others are 0. Default: 3. */
  readonly space?: number;
}

/** Cell shapes. Nodes are in VTK's order. */
export type CellType =
  | 'vertex'
  | 'line'
  | 'triangle'
  | 'quad'
  | 'tetra'
  | 'pyramid'
  | 'wedge'
  | 'hexahedron'
  | 'quadratic-line'
  | 'quadratic-triangle'
  | 'quadratic-quad'
  | 'quadratic-tetra'
  | 'quadratic-pyramid'
  | 'quadratic-wedge'
  | 'quadratic-hexahedron'
  | 'polyvertex'
  | 'polyline'
  | 'polygon'
  | 'triangle-strip';

/** Cells of one type. */
export interface CellSet {
  readonly type: CellType;
  /** Node numbers from 0, cell after cell. A closed polyline ends with the node that it starts with. */
  readonly connectivity: Uint32Array;
  /**
   * For polyvertex, polyline, polygon and triangle-strip cells only: where each cell starts in
   * `connectivity`, and lastly the length of `connectivity`.
   */
  readonly offsets?: Uint32Array;
}

/** Points joined by cells. Cell arrays run through the cell sets in order. */
export interface UnstructuredGrid {
  readonly kind: 'unstructured';
  /** x, y and z of every node. */
  readonly points: FloatArray;
  readonly cellSets: readonly CellSet[];
}

/** Where a field's nodes lie, and how they are joined. */
export type Grid = UniformGrid | RectilinearGrid | StructuredGrid | UnstructuredGrid;

/** A grid with values on it. Surfaces and lines are Fields too. Plain data, so it can be posted to a worker. */
export interface Field<G extends Grid = Grid> {
  readonly grid: G;
  readonly nodeArrays: readonly DataArray[];
  readonly cellArrays: readonly DataArray[];
  /** An affine 4 x 4 matrix, row after row, that takes grid coordinates (x, y, z, 1) to the world. */
  readonly transform?: readonly number[];
  /** The numbers that a file gave its nodes. */
  readonly nodeIds?: NumericArray;
  /** The numbers that a file gave its cells. */
  readonly cellIds?: NumericArray;
}
