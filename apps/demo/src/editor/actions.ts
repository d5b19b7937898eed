import type { ModuleDescription } from '@fieldloom/catalog/internal';
import type { Link } from '@fieldloom/network/internal';
import { editNetwork, selectModule, useWorkspace, viewOutput } from '../state/workspace.js';
import { descriptionOf } from './edits/connections.js';
import { pinPlaces, type Place } from './edits/layout.js';
import { addModule, idProblem, renameModule } from './edits/modules.js';

/** The outputs of the selected module, the one in view first. */
function offeredOutputs(): Link[] {
  const { network, selected, viewed } = useWorkspace.getState();
  if (selected === undefined) return [];
  const ports = Object.keys(descriptionOf(network, selected)?.outputs ?? {});
  return [...(viewed?.id === selected ? [viewed] : []), ...ports.map((port) => ({ id: selected, port }))];
}

/** Adds a module after the selected one, then selects and views it. */
export function addAndShow(module: ModuleDescription, place?: Place): void {
  const { network, id } = addModule(pinPlaces(useWorkspace.getState().network), module, offeredOutputs());
  editNetwork(() => pinPlaces(network, place && new Map([[id, place]])));
  selectModule(id);
  viewOutput({ id, port: Object.keys(module.outputs)[0] });
}

/** Renames a module, which stays selected and in view. Gives the reason if the id cannot be used. */
export function rename(id: string, wanted: string): string | undefined {
  const { network, selected, viewed } = useWorkspace.getState();
  const problem = idProblem(network, id, wanted);
  if (problem || wanted === id) return problem;
  editNetwork((old) => renameModule(old, id, wanted));
  if (selected === id) selectModule(wanted);
  if (viewed?.id === id) viewOutput({ ...viewed, id: wanted });
  return undefined;
}
