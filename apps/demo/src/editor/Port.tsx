import type { PortDescription } from '@fieldloom/catalog/internal';
import { Handle, Position, useConnection } from '@xyflow/react';
import { Eye } from 'lucide-react';
import type { ReactElement } from 'react';
import { useWorkspace, viewOutput } from '../state/workspace.js';
import { refusalBetween } from './handles.js';
import { describePort, portKinds } from './port-kinds.js';

interface Props {
  readonly id: string;
  readonly name: string;
  readonly port: PortDescription;
  readonly type: 'source' | 'target';
}

/** An input or an output of a module on the canvas. It fades while a connection that it would refuse is drawn. */
export function Port({ id, name, port, type }: Props): ReactElement {
  const isOutput = type === 'source';
  const isViewed = useWorkspace(({ viewed }) => viewed?.id === id && viewed.port === name);
  const dragged = useConnection(({ fromHandle }) => fromHandle);
  const refuses = dragged !== null && refusalBetween(dragged, { nodeId: id, id: name, type }) !== undefined;
  return (
    <li
      className="editor-port"
      data-refuses={refuses}
      title={`${name} (${describePort(port)}): ${port.summary}`}
    >
      <Handle
        id={name}
        type={type}
        position={isOutput ? Position.Right : Position.Left}
        data-many={port.many}
        data-optional={!isOutput && port.optional}
        style={{ color: portKinds[port.kind].color }}
      />
      <span>{name}</span>
      {isOutput && (
        <button
          className="quiet nodrag"
          aria-label={`View ${name} of ${id}`}
          aria-pressed={isViewed}
          title="View"
          onClick={() => viewOutput({ id, port: name })}
        >
          <Eye size={13} />
        </button>
      )}
    </li>
  );
}
