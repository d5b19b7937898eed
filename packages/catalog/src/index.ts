export {
  listFormats,
  listModules,
  type FormatSummary,
  type ModuleSummary,
  type OptionSummary,
  type PortSummary,
} from './listing.js';
