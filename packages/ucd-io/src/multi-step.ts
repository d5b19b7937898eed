import {
  FieldloomError,
  type Field,
  type ReadResult,
  type Series,
  type UnstructuredGrid,
} from '@fieldloom/core';
import { counted, createSeries, quote } from '@fieldloom/core/internal';
import { readCounts } from './counts.js';
import { meshField, type MeshData } from './mesh.js';
import { RecordScanner } from './record-scanner.js';
import { indexSteps, readStepLine, type StepPlace } from './step-index.js';
import { readData } from './text-data.js';
import { checkEnding } from './text-ending.js';
import { readGeometry, type TextGeometry } from './text-geometry.js';

/** What changes from step to step. */
type Cycle = 'data' | 'geom' | 'data_geom';

/** Geometry, and the bytes that it was read from. */
interface Decoded {
  readonly geometry: TextGeometry;
  readonly start: number;
  readonly end: number;
}

/** Whether the text of `decoded`, and the byte that ends its last number, stand again at `position`. */
function repeatsAt(bytes: Uint8Array, { start, end }: Decoded, position: number): boolean {
  if (position === start) return true;
  for (let at = start, other = position; at <= end; at++, other++)
    if (bytes[at] !== bytes[other]) return false;
  return true;
}

/** Whether a record follows that does not start a step. */
function stepGoesOn(scanner: RecordScanner): boolean {
  return scanner.nextRecord() && !/s/i.test(String.fromCharCode(scanner.bytes[scanner.position]));
}

/** Decodes the step at a place, and gives the scanner that stands at its end. */
type StepDecoder = (place: StepPlace) => { geometry: TextGeometry; data: MeshData; scanner: RecordScanner };

function stepDecoder({ bytes, limits }: RecordScanner, cycle: Cycle, first: StepPlace): StepDecoder {
  let latest: Decoded | undefined;
  let firstData: number | undefined;
  const scannerAt = (position: number): RecordScanner => new RecordScanner(bytes, position, limits);

  function geometryAt(scanner: RecordScanner): TextGeometry {
    const start = scanner.position;
    if (latest && repeatsAt(bytes, latest, start)) scanner.position += latest.end - latest.start;
    else {
      const [nodes, cells] = readCounts(scanner, [2], 'the numbers of nodes and cells');
      latest = { geometry: readGeometry(scanner, nodes, cells), start, end: scanner.position };
    }
    if (start === first.body) firstData = scanner.position;
    return latest.geometry;
  }

  function dataAt(scanner: RecordScanner, geometry: TextGeometry): MeshData {
    // Some writers keep the classic layout's third count, of model values.
    const [nodeValues, cellValues] = readCounts(
      scanner,
      [2, 3],
      'the numbers of values for each node and cell',
    );
    return readData(scanner, geometry, nodeValues, cellValues);
  }

  /** The data of the first step, matched by id to the geometry of any. */
  function constantData(geometry: TextGeometry, outer: RecordScanner): MeshData {
    if (firstData === undefined) geometryAt(scannerAt(first.body));
    const scanner = scannerAt(firstData as number);
    const data = stepGoesOn(scanner) ? dataAt(scanner, geometry) : { nodeArrays: [], cellArrays: [] };
    outer.warnings.push(...scanner.warnings);
    return data;
  }

  return (place) => {
    const scanner = scannerAt(place.body);
    const geometry = geometryAt(cycle === 'data' && place !== first ? scannerAt(first.body) : scanner);
    const ownData = cycle !== 'geom' || stepGoesOn(scanner);
    return { geometry, data: ownData ? dataAt(scanner, geometry) : constantData(geometry, scanner), scanner };
  };
}

function readCycle(scanner: RecordScanner): Cycle {
  const line = scanner.expectLine('the cycle type');
  const word = line.split(/[\s#]/)[0].toLowerCase();
  if (word === 'data' || word === 'geom') return word;
  if (word === 'data_geom' || word === 'geom_data') return 'data_geom';
  throw scanner.fault(
    `expected data, geom or data_geom after the number of steps, but found ${quote(line)}.`,
  );
}

/** Opens a multi-step file of `count` steps. The scanner stands after that number. */
export function openSteps(scanner: RecordScanner, count: number): Series<Field<UnstructuredGrid>> {
  if (count === 0) throw scanner.fault('the number of steps is 0.');
  const cycle = readCycle(scanner);
  if (!scanner.nextRecord()) throw scanner.cutShort('the first step should follow');
  const first = readStepLine(scanner);
  if (!first) throw scanner.fault('expected "step1".');
  const decodeAt = stepDecoder(scanner, cycle, first);
  const places = indexSteps(scanner.bytes, first, count, (place) => {
    const rest = decodeAt(place).scanner;
    rest.nextRecord();
    return rest.position;
  });

  function decode(step: number): ReadResult<Field<UnstructuredGrid>> {
    const { geometry, data, scanner: rest } = decodeAt(places[step]);
    if (step === count - 1) checkEnding(rest);
    else if (rest.nextRecord() && rest.position !== places[step + 1]?.start)
      throw rest.fault('the next step should start here. Are the counts right?');
    return { data: meshField(geometry.mesh, data), warnings: [...geometry.warnings, ...rest.warnings] };
  }

  if (places.length < count) {
    // A garbled step line is the other cause; it shows as text after the end of a step.
    places.forEach((_, step) => decode(step));
    throw scanner.cutShort(
      `it has ${places.length} of ${counted(count, 'step')}. To read those, lower the number at the top`,
    );
  }
  // Whoever reads only the first step should still learn that the file is cut.
  try {
    if (count > 1) decode(count - 1);
  } catch (error) {
    if (!(error instanceof FieldloomError) || error.code === 'truncated') throw error;
  }
  return createSeries(
    places.map(({ step }) => step),
    decode,
  );
}
