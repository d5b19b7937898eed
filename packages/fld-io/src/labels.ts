import type { Warning } from '@fieldloom/core';
import { counted, distinctNames, looksGarbled, quote } from '@fieldloom/core/internal';

/** A component's name and unit. */
export interface Label {
  readonly name: string;
  readonly unit?: string;
}

/** Words, quoted phrases, and brackets with whatever they hold. */
function splitList(line: string): string[] {
  return [...line.matchAll(/"([^"]*)"|(?:\[[^[\]]*\]|[^\s,;"])+/g)].map((match) => match[1] ?? match[0]);
}

/** One text per component, from lines that hold a word, a phrase or a phrase with its [unit] for each. */
function perComponent(key: string, lines: readonly string[], count: number, warnings: Warning[]): string[] {
  const words = lines.flatMap(splitList);
  if (words.length === count || words.length === 0) return words;
  if (lines.length === count) return lines.map((line) => line.replace(/^"([^"]*)"$/, '$1'));
  const phrases = lines.flatMap((line) => line.split(/(?<=\])[\s,;]+/));
  if (phrases.length === count) return phrases;
  if (key === 'label' || words.length > count) {
    const message = `The header has ${counted(words.length, key)} for ${counted(count, 'component')}; they are used in order.`;
    warnings.push({ code: 'inconsistent', message });
  }
  return words;
}

/** Names and units of all components. `Gamma[eV]` gives both; a component with no label is `data` and its number. */
export function parseLabels(
  labelLines: readonly string[],
  unitLines: readonly string[],
  count: number,
  warnings: Warning[],
): Label[] {
  const texts = perComponent('label', labelLines, count, warnings);
  const units = perComponent('unit', unitLines, count, warnings);
  const garbled = [...texts, ...units].find(looksGarbled);
  if (garbled !== undefined) {
    const message = `The text ${quote(garbled)} is read as Latin-1, but seems to be in another code page. Save the header as UTF-8.`;
    warnings.push({ code: 'assumed', message });
  }
  const labels = Array.from({ length: count }, (_, i): Label => {
    const text = texts[i] || (count === 1 ? 'data' : `data${i}`);
    // Digits in brackets are an index, and a stated unit leaves the label as it is.
    const bracketed = units[i] === undefined ? /^(.*\S)\s*\[(?![\d,\s]+\])([^[\]]*)\]$/.exec(text) : null;
    return bracketed ? { name: bracketed[1], unit: bracketed[2] } : { name: text, unit: units[i] };
  });
  return distinctNames(labels.map(({ name }) => name)).map((name, i) =>
    labels[i].unit ? { name, unit: labels[i].unit } : { name },
  );
}

/** A label or unit as a header can hold it: on one line, and quoted unless it is one plain word. */
export function formatWord(text: string): string {
  const safe = text.replaceAll('"', "'").replace(/[\p{Cc}\u2028\u2029]/gu, ' ');
  return /^[^\s,;#=[\]]+$/.test(safe) ? safe : `"${safe}"`;
}
