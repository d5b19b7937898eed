import { flagOf, type OptionDescription } from '@fieldloom/catalog/internal';
import { parseNumber } from '@fieldloom/core/internal';
import type { Setting } from '@fieldloom/network';

/** An option's name as a label: `labelFormat` is "Label format". */
export function labelOf(name: string): string {
  return flagOf(name)
    .slice(2)
    .replaceAll('-', ' ')
    .replace(/^./, (letter) => letter.toUpperCase());
}

/** A setting as it is typed. */
export function settingText({ repeatable }: OptionDescription, value: Setting | undefined): string {
  return typeof value === 'object' ? value.join(repeatable ? '\n' : ', ') : String(value ?? '');
}

function numberOrText(text: string): number | string {
  const value = parseNumber(text);
  return value !== undefined && Number.isFinite(value) ? value : text;
}

/** What typed text sets an option to. Text that does not suit it is kept, for the network's check to explain. */
export function parseSetting({ kind, repeatable }: OptionDescription, text: string): Setting | undefined {
  const trimmed = text.trim();
  if (trimmed === '') return undefined;
  const items = trimmed
    .split(repeatable ? '\n' : ',')
    .map((item) => item.trim())
    .filter(Boolean);
  switch (kind) {
    case 'number':
    case 'integer':
      return numberOrText(trimmed);
    case 'numbers': {
      // Other text, such as 800x600, is split by the network's check.
      const numbers = items.map(numberOrText);
      return numbers.every((item) => typeof item === 'number') ? numbers : trimmed;
    }
    case 'texts':
      return items.length === 1 ? items[0] : items;
    default:
      return trimmed;
  }
}
