import { findModule } from '@fieldloom/catalog/internal';
import {
  Background,
  ReactFlow,
  useConnection,
  useReactFlow,
  type Connection,
  type Edge,
  type OnConnectEnd,
} from '@xyflow/react';
import { Ban } from 'lucide-react';
import { useEffect, useState, type DragEvent, type ReactElement } from 'react';
import { editNetwork, useWorkspace } from '../state/workspace.js';
import { addAndShow } from './actions.js';
import { connect, refusal, type InputRef } from './edits/connections.js';
import { NODE_WIDTH, pinPlaces } from './edits/layout.js';
import { refusalBetween } from './handles.js';
import { ModuleNode } from './ModuleNode.js';
import { MODULE_DRAG_TYPE } from './Palette.js';
import type { Graph } from './use-graph.js';
import '@xyflow/react/base.css';

const nodeTypes = { module: ModuleNode };
/** Milliseconds for which the reason for a refusal stays. */
const REFUSAL_TIME = 8000;

function endsOf({ source, sourceHandle, target, targetHandle }: Connection | Edge): [InputRef, InputRef] {
  return [
    { id: source, port: sourceHandle ?? '' },
    { id: target, port: targetHandle ?? '' },
  ];
}

interface Props {
  readonly graph: Graph;
  /** Told when the user has panned, zoomed or placed something. */
  readonly onArrange: () => void;
  readonly onPress: () => void;
}

/** The modules and their connections. */
export function Canvas({ graph, onArrange, onPress }: Props): ReactElement {
  const flow = useReactFlow();
  const [refused, setRefused] = useState<string>();
  const refusing = useConnection(({ fromHandle, toHandle }) =>
    fromHandle && toHandle ? refusalBetween(fromHandle, toHandle) : undefined,
  );
  const reason = refusing ?? refused;

  useEffect(() => {
    const timer = setTimeout(() => setRefused(undefined), REFUSAL_TIME);
    return () => clearTimeout(timer);
  }, [refused]);

  const onConnectEnd: OnConnectEnd = (_, { fromHandle, toHandle }) => {
    if (fromHandle && toHandle) setRefused(refusalBetween(fromHandle, toHandle));
  };

  function onDrop(event: DragEvent): void {
    const module = findModule(event.dataTransfer.getData(MODULE_DRAG_TYPE));
    if (!module) return;
    event.preventDefault();
    const { x, y } = flow.screenToFlowPosition({ x: event.clientX, y: event.clientY });
    onArrange();
    onPress();
    addAndShow(module, [x - NODE_WIDTH / 2, y]);
  }

  return (
    <div className="editor-canvas" onPointerDownCapture={onPress}>
      <ReactFlow
        nodes={graph.nodes}
        edges={graph.edges}
        nodeTypes={nodeTypes}
        onNodesChange={graph.onNodesChange}
        onEdgesChange={graph.onEdgesChange}
        isValidConnection={(ends) => !refusal(useWorkspace.getState().network, ...endsOf(ends))}
        onConnect={(ends) => editNetwork((network) => connect(pinPlaces(network), ...endsOf(ends)))}
        onConnectStart={() => setRefused(undefined)}
        onConnectEnd={onConnectEnd}
        onMove={(event) => event && onArrange()}
        onNodeDragStart={onArrange}
        onDragOver={(event) => event.dataTransfer.types.includes(MODULE_DRAG_TYPE) && event.preventDefault()}
        onDrop={onDrop}
        connectOnClick={false}
        // A raised connection would cover the ports that it passes.
        elevateEdgesOnSelect={false}
        // In a low panel most ports lie near an edge, and would slide away under the pointer.
        autoPanOnConnect={false}
        // The library's own key works anywhere on the page, even in the inspector.
        deleteKeyCode={null}
        minZoom={0.2}
        maxZoom={1.5}
      >
        <Background gap={16} />
      </ReactFlow>
      {reason && (
        <p className="editor-refusal" role="alert">
          <Ban size={14} aria-hidden /> Cannot connect: {reason}
        </p>
      )}
    </div>
  );
}
