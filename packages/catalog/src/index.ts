export {
  listFormats,
  listModules,
  type FormatSummary,
  type ModuleSummary,
  type OptionSummary,
  type PortSummary,
} from './listing.js';
export type { PortKind } from './module.js';
export type { OptionValue } from './options.js';
