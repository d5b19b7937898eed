import type { DataArray, Field, RunOptions } from '@fieldloom/core';
import { matchArray, printable, quote } from '@fieldloom/core/internal';
import type { Term } from './parse.js';
import type { Program, Vector } from './program.js';
import { componentSource, worldPosition, type Location } from './sources.js';
import { faultAt, spellName, type Token } from './tokens.js';

const constants = new Map([
  ['pi', Math.PI],
  ['e', Math.E],
  ['nan', NaN],
  ['inf', Infinity],
]);
const axisNames = ['x', 'y', 'z'];
const MAX_LISTED = 30;

/** The array that a name means on one side of a field. In quotes, it may be anything that `--array` takes. */
function findArray(
  { nodeArrays, cellArrays }: Field,
  location: Location,
  { kind, text }: Token,
): DataArray | undefined {
  const [here, elsewhere] = location === 'node' ? [nodeArrays, cellArrays] : [cellArrays, nodeArrays];
  const exact = here.find(({ name }) => name === text);
  return exact || kind !== 'quoted' || elsewhere.some(({ name }) => name === text)
    ? exact
    : matchArray(here, text);
}

/** On cells if the expressions name an array that only the cells have; otherwise on nodes. */
export function inferLocation(field: Field, terms: readonly Term[]): Location {
  const onCells = ({ kind, token }: Term): boolean =>
    kind === 'name' && !findArray(field, 'node', token) && findArray(field, 'cell', token) !== undefined;
  return terms.some(onCells) ? 'cell' : 'node';
}

function listArrays(noun: string, arrays: readonly DataArray[]): string[] {
  const names = arrays.slice(0, MAX_LISTED).map(({ name }) => printable(spellName(name)));
  return arrays.length === 0
    ? []
    : [`${noun} ${names.join(', ')}${arrays.length > MAX_LISTED ? ', ...' : ''}`];
}

type ScopeOptions = RunOptions & { readonly time?: number };

/** What names mean on a field. An array hides a coordinate or a constant of the same name. */
export class Scope {
  /** The arrays that have been named so far. */
  readonly arrays = new Map<DataArray, Vector>();
  usesTime = false;
  private position: Vector | undefined;
  private readonly program: Program;
  private readonly field: Field;
  private readonly location: Location;
  private readonly options: ScopeOptions;

  constructor(program: Program, field: Field, location: Location, options: ScopeOptions) {
    this.program = program;
    this.field = field;
    this.location = location;
    this.options = options;
  }

  lookUp(token: Token): Vector {
    const { field, location } = this;
    const array = findArray(field, location, token);
    if (array) return this.load(array);
    const other = location === 'node' ? 'cell' : 'node';
    if (findArray(field, other, token)) {
      const reason = `${quote(token.text)} lies on ${other}s, but the result is on ${location}s. cells-to-nodes moves cell arrays to the nodes`;
      throw faultAt(token, reason, 'bad-input');
    }
    const builtIn = token.kind === 'name' ? this.builtIn(token.text) : undefined;
    if (builtIn) return builtIn;
    const arrays = [
      ...listArrays('node arrays', field.nodeArrays),
      ...listArrays('cell arrays', field.cellArrays),
    ];
    const names = [...arrays, [...axisNames, 'position', 't', ...constants.keys()].join(', ')].join('; ');
    const reason = `there is no name ${quote(token.text)}. The names are: ${names}`;
    throw faultAt(token, reason, arrays.length > 0 ? 'bad-input' : 'bad-option');
  }

  private load(array: DataArray): Vector {
    const { values, components } = array;
    const vector =
      this.arrays.get(array) ??
      Array.from({ length: components }, (_, c) =>
        this.program.input(componentSource(values, components, c)),
      );
    this.arrays.set(array, vector);
    return vector;
  }

  private builtIn(name: string): Vector | undefined {
    const { program, field, location, options } = this;
    if (name === 'position' || axisNames.includes(name)) {
      this.position ??= worldPosition(program, field, location, options.limits);
      return name === 'position' ? this.position : [this.position[axisNames.indexOf(name)]];
    }
    if (name === 't') this.usesTime = true;
    const value = name === 't' ? (options.time ?? 0) : constants.get(name);
    return value === undefined ? undefined : [program.constant(value)];
  }
}
