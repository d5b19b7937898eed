import { counted, quote } from '@fieldloom/core/internal';
import { loops } from './loops.js';
import type { Term } from './parse.js';
import type { Program, Scalar, Vector } from './program.js';
import { faultAt, type Token } from './tokens.js';

/** Functions of whole vectors, with the number of arguments that each takes. */
const vectorFunctions = new Map([
  ['mag', 1],
  ['dot', 2],
  ['cross', 2],
]);
/** Functions of two that take any further arguments in turn. */
const folding = ['min', 'max', 'hypot'];

function checkCall(token: Token, name: string, count: number): void {
  const needed = vectorFunctions.get(name) ?? loops.get(name)?.operands;
  if (needed === undefined) {
    const names = [...loops.keys(), ...vectorFunctions.keys()].filter((each) => /^\w/.test(each)).sort();
    throw faultAt(token, `there is no function ${quote(token.text)}. The functions are ${names.join(', ')}`);
  }
  const more = folding.includes(name);
  if (more ? count < needed : count !== needed)
    throw faultAt(
      token,
      `${name} takes ${more ? 'at least ' : ''}${counted(needed, 'argument')}, not ${count}`,
    );
}

function applyToVectors(program: Program, token: Token, name: string, [a, b = a]: readonly Vector[]): Vector {
  if (a.length !== b.length || (name === 'cross' && a.length !== 3)) {
    const needed = name === 'cross' ? 'vectors of 3 components' : 'vectors of one length';
    throw faultAt(token, `${name} takes ${needed}, not of ${a.length} and ${b.length}`, 'bad-input');
  }
  const times = (i: number, j: number): Scalar => program.apply('*', a[i % a.length], b[j % a.length]);
  if (name === 'cross') return a.map((_, i) => program.apply('-', times(i + 1, i + 2), times(i + 2, i + 1)));
  const dot = program.fold(
    '+',
    a.map((_, i) => times(i, i)),
  );
  return [name === 'dot' ? dot : program.apply('sqrt', dot)];
}

/** Applies an operation component by component. A single number goes with every component. */
function applyToComponents(
  program: Program,
  token: Token,
  name: string,
  operands: readonly Vector[],
): Vector {
  const length = Math.max(...operands.map((operand) => operand.length));
  const odd = operands.find((operand) => operand.length !== 1 && operand.length !== length);
  if (odd)
    throw faultAt(token, `vectors of ${length} and ${odd.length} components cannot be combined`, 'bad-input');
  return Array.from({ length }, (_, i) => {
    const scalars = operands.map((operand) => operand[i % operand.length]);
    return folding.includes(name) ? program.fold(name, scalars) : program.apply(name, ...scalars);
  });
}

/** Adds the steps of parsed expressions to a program, and returns the value of each expression. */
export function compile(terms: readonly Term[], program: Program, lookUp: (name: Token) => Vector): Vector[] {
  const stack: Vector[] = [];
  for (const term of terms) {
    const { token } = term;
    if (term.kind === 'number') stack.push([program.constant(term.value)]);
    else if (term.kind === 'name') stack.push(lookUp(token));
    else if (term.kind === 'component') {
      const [vector] = stack.splice(-1);
      if (term.index >= vector.length) {
        const reason = `this value has ${counted(vector.length, 'component')}, numbered from 0, so no component ${token.text}`;
        throw faultAt(token, reason, 'bad-input');
      }
      stack.push([vector[term.index]]);
    } else {
      checkCall(token, term.name, term.count);
      const apply = vectorFunctions.has(term.name) ? applyToVectors : applyToComponents;
      stack.push(apply(program, token, term.name, stack.splice(-term.count)));
    }
  }
  return stack;
}
