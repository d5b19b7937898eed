import type { Network } from '@fieldloom/network';
import { own } from '@fieldloom/network/internal';
import type { Edge, Node, OnEdgesChange, OnNodesChange } from '@xyflow/react';
import { useMemo, useState } from 'react';
import { editNetwork, selectModule, useWorkspace } from '../state/workspace.js';
import { descriptionOf, linkOf, mapSources, sourcesAt, type InputRef } from './edits/connections.js';
import { pinPlaces, placesOf, type Place } from './edits/layout.js';
import { removeModules } from './edits/modules.js';
import { portKinds } from './port-kinds.js';

/** The network as the canvas draws it. */
export interface Graph {
  readonly nodes: Node[];
  readonly edges: Edge[];
  readonly onNodesChange: OnNodesChange;
  readonly onEdgesChange: OnEdgesChange;
  /** Removes the selected modules and connections. Undefined while there are none. */
  readonly removeSelection: (() => void) | undefined;
}

const NO_DATA = {};

function edgeId({ id, port }: InputRef, place: number, source: unknown): string {
  return `${id}.${port}.${place}:${String(source)}`;
}

function edgesOf(network: Network, marked: readonly string[]): Edge[] {
  return Object.entries(network.modules).flatMap(([id, used]) =>
    Object.keys(descriptionOf(network, id)?.inputs ?? {}).flatMap((port) =>
      sourcesAt(used, port).flatMap((source, place) => {
        const link = linkOf(network, source);
        const output = link && own(descriptionOf(network, link.id)?.outputs, link.port);
        if (!link || !output) return [];
        const key = edgeId({ id, port }, place, source);
        return {
          id: key,
          source: link.id,
          sourceHandle: link.port,
          target: id,
          targetHandle: port,
          selected: marked.includes(key),
          ariaLabel: `Connection from ${link.port} of ${link.id} to ${port} of ${id}`,
          style: { stroke: portKinds[output.kind].color },
        };
      }),
    ),
  );
}

/** The network's modules, with what only the canvas knows of them: sizes, a drag in hand, further selections. */
function nodesOf(
  places: ReadonlyMap<string, Place>,
  selected: string | undefined,
  drawn: readonly Node[],
): Node[] {
  const known = new Map(drawn.map((node) => [node.id, node]));
  const keepsSelection = selected !== undefined && known.get(selected)?.selected;
  return [...places].map(([id, [x, y]]) => {
    const old = known.get(id);
    return {
      ...old,
      id,
      type: 'module',
      data: NO_DATA,
      ariaLabel: `Module ${id}`,
      position: old?.dragging ? old.position : { x, y },
      selected: keepsSelection ? old?.selected : id === selected,
    };
  });
}

/** Ties the canvas to the workspace, which stays the only record of the network. */
export function useGraph(): Graph {
  const network = useWorkspace((state) => state.network);
  const selected = useWorkspace((state) => state.selected);
  const [drawn, setDrawn] = useState<Node[]>([]);
  const [markedEdges, setMarkedEdges] = useState<string[]>([]);
  const places = useMemo(() => placesOf(network), [network]);
  const nodes = useMemo(() => nodesOf(places, selected, drawn), [places, selected, drawn]);
  const edges = useMemo(() => edgesOf(network, markedEdges), [network, markedEdges]);
  const selectedIds = (items: readonly (Node | Edge)[]): string[] =>
    items.filter((item) => item.selected).map(({ id }) => id);

  const onNodesChange: OnNodesChange = (changes) => {
    setDrawn((old) => changes.applyTo(nodesOf(places, selected, old)));
    const selections = changes.getByType('select');
    if (selections.length > 0)
      selectModule(
        selections.find((change) => change.selected)?.id ?? selectedIds(changes.applyTo(nodes)).at(0),
      );
    const moved = new Map<string, Place>();
    for (const { id, position, dragging } of changes.getByType('position'))
      if (position && !dragging) moved.set(id, [position.x, position.y]);
    if (moved.size > 0) editNetwork((old) => pinPlaces(old, moved), `move ${[...moved.keys()].join()}`);
  };

  function removeSelection(): void {
    editNetwork((old) => {
      const cut = mapSources(pinPlaces(old), (source, to, place) =>
        markedEdges.includes(edgeId(to, place, source)) ? undefined : source,
      );
      return removeModules(cut, selectedIds(nodes));
    });
    setMarkedEdges([]);
  }

  return {
    nodes,
    edges,
    onNodesChange,
    onEdgesChange: (changes) => setMarkedEdges((old) => selectedIds(changes.applyTo(edgesOf(network, old)))),
    removeSelection: selectedIds([...nodes, ...edges]).length > 0 ? removeSelection : undefined,
  };
}
