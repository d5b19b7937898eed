import type { OptionValues, Outcome, Product } from '@fieldloom/catalog/internal';
import type { Presentation } from './presentation.js';

/** Chooses the view that fits a product, and does that view's heavy work. Runs in the worker. */
export function present(
  { report }: Product,
  _options: OptionValues,
  _outcome: Outcome,
): Promise<Presentation> {
  return Promise.resolve({ view: 'text', text: report?.text ?? '' });
}
