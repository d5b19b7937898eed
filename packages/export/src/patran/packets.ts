import { checkSize, counted } from '@fieldloom/core/internal';
import type { Cards } from './cards.js';
import { emptyModel, loadKinds, type Model, type Reading } from './model.js';
import { shapeOfCode } from './shapes.js';

const END_TYPE = 99;

function readNode({ cards, limits }: Reading, { nodes }: Model): void {
  checkSize(24 * (nodes.ids.length + 1), 'the nodes', limits);
  if (!cards.point()) nodes.shortCards.push(cards.start);
  nodes.ids.push(cards.header[1]);
  nodes.offsets.push(cards.packetStart);
  nodes.coordinates.push(cards.numbers[0], cards.numbers[1], cards.numbers[2]);
}

function readElement({ cards, limits }: Reading, { elements }: Model): void {
  const { header, numbers } = cards;
  numbers.fill(0, cards.integers(3), 3);
  const count = numbers[0];
  const shape = shapeOfCode(header[2], count);
  if (!shape)
    throw cards.error(`element ${header[1]} has the unknown shape ${header[2]}.`, cards.packetStart);
  if (!shape.linearCounts.includes(count) && !shape.quadraticCounts.includes(count))
    throw cards.error(
      `element ${header[1]} is a ${shape.linear}, which cannot have ${counted(count, 'node')}.`,
    );
  checkSize(4 * (elements.nodeIds.length + count), 'the elements', limits);
  elements.ids.push(header[1]);
  elements.shapes.push(shape);
  elements.configurations.push(numbers[1]);
  elements.properties.push(numbers[2]);
  elements.offsets.push(cards.start);
  cards.integerList(count, elements.nodeIds);
  elements.starts.push(elements.nodeIds.length);
}

/** Six values, of which a card of flags says which are given. */
function readFlagged(cards: Cards, model: Model): number[] {
  cards.nextCard();
  // The frame's number touches the flags, and scripts may put blanks between all seven.
  const found = /^(\d*?)\s*((?:[01]\s*){6})$/.exec(cards.text.slice(0, 80));
  if (!found) throw cards.unexpected('a coordinate frame and six flags of 0 or 1');
  model.localFrames ||= Number(found[1]) !== 0;
  const flags = [...found[2].replace(/\s/g, '')].map((flag) => flag === '1');
  const count = flags.filter(Boolean).length;
  const given = cards.realList(count);
  // Zeros after the values are padding. Anything else shows a writer that gives every value, flagged or not.
  if (given.slice(count).some(Boolean)) {
    if (given.length % 3 !== 0 || given.length > 6 || flags.includes(true, given.length))
      throw cards.unexpected(`${counted(count, 'number')}, one for each flag`);
    model.unflaggedValues = true;
    return flags.map((flag, i) => (flag ? given[i] : NaN));
  }
  let next = 0;
  return flags.map((flag) => (flag ? given[next++] : NaN));
}

function readLoad(cards: Cards, model: Model, kind: number): void {
  const [, id, number] = cards.header;
  const set = model.loads[kind].get(number) ?? { ids: [], offsets: [], values: [] };
  model.loads[kind].set(number, set);
  set.ids.push(id);
  set.offsets.push(cards.packetStart);
  set.values.push(...(loadKinds[kind].names.length === 1 ? cards.reals(1) : readFlagged(cards, model)));
}

function readComponent(cards: Cards, model: Model): void {
  const [, id, count] = cards.header;
  if (count < 0 || count % 2 !== 0)
    throw cards.error(`a named component has two numbers for each member, so cannot have ${count}.`);
  const members: number[] = [];
  model.components.push({ name: cards.nameCard() || `component ${id}`, members });
  cards.integerList(count, members);
}

function readPacket(reading: Reading, model: Model): void {
  const { cards } = reading;
  const { header } = cards;
  const id = header[1];
  switch (header[0]) {
    case 1:
      return readNode(reading, model);
    case 2:
      return readElement(reading, model);
    case 21:
      return readComponent(cards, model);
    case 25:
      if (cards.nextOptionalCard()) model.title = cards.text;
      return;
    case 26:
      model.announced = { nodes: header[4], elements: header[5] };
      if (cards.nextOptionalCard()) model.summary = cards.text;
      return;
    case 31:
      cards.point();
      model.geometry.point.push({ id, coefficients: cards.numbers.slice(0, 3) });
      return;
    case 32:
      model.geometry.curve.push({ id, coefficients: cards.reals(12) });
      return;
    case 33:
      model.geometry.patch.push({ id, coefficients: cards.reals(48) });
      return;
    default: {
      const kind = loadKinds.findIndex(({ type }) => type === header[0]);
      if (kind >= 0) readLoad(cards, model, kind);
      else model.skipped.add(header[0]);
    }
  }
}

/** Some writers leave out the last packet, so only the counts and the last line can show a cut. */
function checkEnd({ cards, warn }: Reading, model: Model, closed: boolean): void {
  const { announced, nodes, elements } = model;
  const counts =
    `the summary announces ${counted(announced.nodes, 'node')} and ${counted(announced.elements, 'element')}, ` +
    `but there are ${nodes.ids.length} and ${elements.ids.length}.`;
  const short = nodes.ids.length < announced.nodes || elements.ids.length < announced.elements;
  if (closed) {
    if (short) warn('inconsistent', `The counts disagree: ${counts}`);
    if (cards.hasMore()) warn('ignored', 'What follows the closing packet 99 is left out.');
    return;
  }
  const empty = nodes.ids.length === 0 && Object.values(model.geometry).every(({ length }) => length === 0);
  const reason = short ? counts : 'it has no closing packet 99.';
  const cut = cards.error(`the file is cut short: ${reason}`, cards.start, 'truncated');
  if (short || empty || cards.unfinished) throw cut;
  warn(
    'assumed',
    `The file ends at line ${cut.place.line} with no closing packet 99, so it may be cut short.`,
  );
}

/** Every packet up to the closing one. */
export function readPackets(reading: Reading): Model {
  const { cards } = reading;
  const model = emptyModel();
  while (cards.nextPacket() && cards.header[0] !== END_TYPE) readPacket(reading, model);
  checkEnd(reading, model, cards.header[0] === END_TYPE);
  return model;
}
