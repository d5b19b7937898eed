import type { Field, FloatArray } from '@fieldloom/core';
import { cellSetSize } from '@fieldloom/core/internal';
import { countOf } from './attributes.js';
import { concatValues } from './join-values.js';
import { readArrays, type Assembly } from './read-arrays.js';
import { readGridCells, readPolyCells } from './read-cells.js';
import { readPoints, type Reading } from './read-values.js';
import type { XmlElement } from './xml.js';

/** Polygonal data or an unstructured grid, with its pieces one after another. */
export function readMesh(type: 'vtp' | 'vtu', pieces: readonly XmlElement[], reading: Reading): Field {
  const join: Assembly['join'] = (parts) => concatValues(parts, reading.limits);
  const nodeCounts = pieces.map((piece) => countOf(piece, 'NumberOfPoints'));
  const points = pieces.flatMap((piece, i) =>
    nodeCounts[i] > 0 ? [readPoints(piece, nodeCounts[i], reading)] : [],
  );
  let firstNode = 0;
  const cells = pieces.map((element, i) => {
    const piece = { element, firstNode, nodes: nodeCounts[i] };
    firstNode += piece.nodes;
    return (type === 'vtp' ? readPolyCells : readGridCells)(piece, reading);
  });
  const cellCounts = cells.map((sets) => sets.reduce((sum, set) => sum + cellSetSize(set), 0));
  return {
    grid: { kind: 'unstructured', points: join(points, 3) as FloatArray, cellSets: cells.flat() },
    ...readArrays(pieces, { counts: nodeCounts, join }, { counts: cellCounts, join }, reading),
  };
}
