import type { DataArray, Field, NumericArray } from '@fieldloom/core';
import { distinctNames, labelArray, quote, valueTypeOf } from '@fieldloom/core/internal';
import { countOf } from './attributes.js';
import { numberTypeNamed } from './number-types.js';
import { arrayElements, describeArray, readValues, type Reading } from './read-values.js';
import { readStrings } from './strings.js';
import { childrenNamed, elementError, shortText, type XmlElement } from './xml.js';

/** How the nodes, or the cells, of a file's pieces make up those of the field. */
export interface Assembly {
  /** How many there are in each piece. */
  readonly counts: readonly number[];
  /** One array from one part for each piece. */
  readonly join: (parts: readonly NumericArray[], components: number) => NumericArray;
}

function unitOf(element: XmlElement): string | undefined {
  const keys = childrenNamed(element, 'InformationKey');
  const key = keys.find(({ attributes }) => attributes.get('name') === 'UNITS_LABEL');
  return key && shortText(key);
}

/** For each array's name, its element in every piece that has it. */
function matchByName(groups: readonly (XmlElement | undefined)[]): Map<string, XmlElement[]> {
  const matches = new Map<string, XmlElement[]>();
  for (const group of groups) {
    const elements = arrayElements(group);
    distinctNames(elements.map(({ attributes }) => attributes.get('Name') || 'values')).forEach((name, i) => {
      const list = matches.get(name) ?? [];
      list.push(elements[i]);
      matches.set(name, list);
    });
  }
  return matches;
}

function readGroup(
  pieces: readonly XmlElement[],
  groupName: string,
  assembly: Assembly,
  reading: Reading,
): { arrays: DataArray[]; ids?: NumericArray } {
  // Writers leave the arrays out of a piece that has nothing for them to lie on.
  const anyFilled = assembly.counts.some((count) => count > 0);
  const used = (_: unknown, i: number): boolean => !anyFilled || assembly.counts[i] > 0;
  const groups = pieces.filter(used).map((piece) => childrenNamed(piece, groupName).at(0));
  const counts = assembly.counts.filter(used);
  const marked = (attribute: string): string | undefined => groups[0]?.attributes.get(attribute);
  const skip = (message: string): void => reading.warn({ code: 'ignored', message });
  const roleOf = (name: string, values: NumericArray): DataArray['role'] => {
    if (name === marked('Normals')) return 'normals';
    // Bytes are values, not looks, if they are vectors too, or all that a grid holds, as in a photograph.
    const isData =
      name === marked('Vectors') ||
      (pieces[0].attributes.has('Extent') && arrayElements(groups[0]).length === 1);
    return name === marked('Scalars') && valueTypeOf(values) === 'uint8' && !isData ? 'colors' : undefined;
  };
  const takesText = groupName === 'PointData' && !pieces[0]?.attributes.has('Extent');
  const arrays: DataArray[] = [];
  let ids: NumericArray | undefined;
  for (const [name, elements] of matchByName(groups)) {
    const type = elements[0].attributes.get('type') ?? '';
    const components = countOf(elements[0], 'NumberOfComponents', 1) || 1;
    const isText = takesText && type.trim().toLowerCase() === 'string' && components === 1;
    if (!isText && !numberTypeNamed(type))
      skip(`Array ${quote(name)} is left out, as its type is ${quote(type)}.`);
    else if (elements.length < groups.length)
      skip(`Array ${quote(name)} is left out, as some pieces lack it.`);
    else if (isText) {
      const texts = elements.flatMap((element, i) => readStrings(element, counts[i], reading));
      arrays.push(labelArray(name, texts, reading.limits));
    } else {
      const parts = elements.map((element, i) => {
        if ((countOf(element, 'NumberOfComponents', 1) || 1) !== components)
          throw elementError(
            element,
            `${describeArray(element)} has ${components} components in the first piece, but not here.`,
          );
        return readValues(element, counts[i] * components, reading);
      });
      const values = assembly.join(parts, components);
      const unit = unitOf(elements[0]);
      const role = components === 3 && roleOf(name, values);
      if (name === marked('GlobalIds') && components === 1) ids = values;
      else arrays.push({ name, ...(unit && { unit }), components, values, ...(role && { role }) });
    }
  }
  return { arrays, ids };
}

/** The arrays and ids on the nodes and cells of all pieces. */
export function readArrays(
  pieces: readonly XmlElement[],
  nodes: Assembly,
  cells: Assembly,
  reading: Reading,
): Omit<Field, 'grid'> {
  const { arrays: nodeArrays, ids: nodeIds } = readGroup(pieces, 'PointData', nodes, reading);
  const { arrays: cellArrays, ids: cellIds } = readGroup(pieces, 'CellData', cells, reading);
  return { nodeArrays, cellArrays, ...(nodeIds && { nodeIds }), ...(cellIds && { cellIds }) };
}
