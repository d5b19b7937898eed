import {
  FieldloomError,
  type Field,
  type ReadOptions,
  type ReadResult,
  type UnstructuredGrid,
  type Warning,
} from '@fieldloom/core';
import { checkInteger, leadingText, toTextBytes } from '@fieldloom/core/internal';
import { Cards } from './cards.js';
import { buildGeometry } from './geometry.js';
import { buildMesh } from './mesh.js';
import type { Model, Reading } from './model.js';
import { readPackets } from './packets.js';

/** Options of {@link readPatran}. */
export interface ReadPatranOptions extends ReadOptions {
  /** Gives the curves and patches instead of the elements. Default: only if there are no elements. */
  readonly geometry?: boolean;
  /** Into how many parts each curve and each side of a patch is cut, from 1 to 256. Default: 16. */
  readonly patchDivisions?: number;
}

/** What {@link readPatran} returns. */
export interface ReadPatranResult extends ReadResult<Field<UnstructuredGrid>> {
  /** The title card. */
  readonly title: string;
  /** The summary card: as a rule the date, the time and the writer's version. */
  readonly summary: string;
}

const packetNames: Readonly<Partial<Record<number, string>>> = {
  3: 'materials',
  4: 'element properties',
  5: 'coordinate frames',
  6: 'distributed loads',
  14: 'multi-point constraints',
  34: 'hyperpatches',
};

/**
 * A title's or a summary's header: loosely spaced and followed by text, which a table of numbers is not, or in
 * exact columns. Or, where a script left both out, a whole node packet.
 */
const openings = [
  /^\s*2[56][ \t]+0[ \t]+0[ \t]+[01](?:[ \t]+-?\d+){0,5}[ \t]*[\r\n][-+.\d\s]{0,200}[^-+.\d\se]/i,
  /^\s*26 {7}0 {7}0 {7}1(?:[ \d]{7}\d){5} *[\r\n]/,
  /^\s*25(?: {7}\d){8} *(?:[\r\n]|$)/,
  /^\s*0?1[ \t]*\d+[ \t]+0[ \t]+2(?:[ \t]+0){0,5}[ \t]*[\r\n]+[^\r\n]+[\r\n]+[ \t]*[01][GSF][ \t]/i,
];

/** Whether the bytes start like a Patran neutral file. */
export function isPatran(bytes: Uint8Array): boolean {
  const start = leadingText(bytes);
  return openings.some((opening) => opening.test(start));
}

function refuseOtherNeutralFiles(bytes: Uint8Array): void {
  const start = leadingText(bytes);
  const other = /GAMBIT NEUTRAL FILE/i.test(start) ? 'Gambit' : /^\s*-1\s+100\s/.test(start) && 'FEMAP';
  if (other)
    throw new FieldloomError(
      'unsupported',
      `this is a ${other} neutral file, which is unrelated to Patran's.`,
    );
}

function reportSkipped({ skipped }: Model, { warn }: Reading): void {
  // Types 40 to 49 only record how Patran made the mesh.
  const types = [...skipped].filter((type) => type < 40 || type > 49).sort((a, b) => a - b);
  const names = types.map((type) => (packetNames[type] ? `${type} (${packetNames[type]})` : type));
  if (names.length > 0) warn('ignored', `Packets of type ${names.join(', ')} are left out.`);
}

/**
 * Reads a PATRAN 2.5 neutral file: its elements, or else its curves and patches.
 *
 * @example
 * const { data: mesh, title } = readPatran(readFileSync('bracket.out'));
 */
export function readPatran(bytes: Uint8Array, options: ReadPatranOptions = {}): ReadPatranResult {
  const { geometry = false, patchDivisions = 16, limits } = options;
  checkInteger('patchDivisions', patchDivisions, 1, 256);
  if (!isPatran(bytes)) refuseOtherNeutralFiles(bytes);
  const warnings: Warning[] = [];
  const reading: Reading = {
    cards: new Cards(toTextBytes(bytes)),
    limits,
    warn: (code, message) => void warnings.push({ code, message }),
  };
  const model = readPackets(reading);
  reportSkipped(model, reading);

  const { point, curve, patch } = model.geometry;
  const curved = curve.length + patch.length > 0;
  if (geometry && !curved && point.length === 0)
    throw new FieldloomError(
      'bad-input',
      'the file has no curves or patches. Leave out --geometry (the geometry option) to read its mesh.',
    );
  const nodes = model.nodes.ids.length;
  const unmeshed = model.elements.ids.length === 0 && (curved || (nodes === 0 && point.length > 0));
  const data =
    geometry || unmeshed ? buildGeometry(model, patchDivisions, reading) : buildMesh(model, reading);
  if (!geometry && unmeshed && nodes > 0)
    reading.warn(
      'ignored',
      'The file has no elements, so its nodes are left out in favour of its curves and patches.',
    );
  if (data.grid.points.length === 0) reading.warn('empty', 'The file has no nodes and no geometry.');
  return { data, warnings, title: model.title, summary: model.summary };
}
