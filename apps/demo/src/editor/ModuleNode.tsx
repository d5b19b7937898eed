import { findModule, type PortTable } from '@fieldloom/catalog/internal';
import { own } from '@fieldloom/network/internal';
import type { NodeProps } from '@xyflow/react';
import { File, Power } from 'lucide-react';
import type { ReactElement } from 'react';
import { editNetwork, useWorkspace } from '../state/workspace.js';
import { filesOf, NODE_WIDTH } from './edits/layout.js';
import { setActive } from './edits/tables.js';
import { ModuleProgress, ModuleStatus } from './ModuleStatus.js';
import { Port } from './Port.js';
import './ModuleNode.css';

/** A module on the canvas. */
export function ModuleNode({ id }: NodeProps): ReactElement | null {
  const used = useWorkspace(({ network }) => own(network.modules, id));
  if (!used) return null;
  const module = findModule(used.module);
  const active = used.active !== false;
  const files = filesOf(used);
  const ports = (table: PortTable | undefined, type: 'source' | 'target'): ReactElement[] =>
    Object.entries(table ?? {}).map(([name, port]) => <Port key={name} {...{ id, name, port, type }} />);
  return (
    <div className="editor-node" data-active={active} style={{ width: NODE_WIDTH }}>
      <header title={module?.summary}>
        <div>
          <b>{used.module}</b>
          <span>{id}</span>
        </div>
        <button
          className="quiet nodrag"
          role="switch"
          aria-checked={active}
          aria-label={`Run ${id}`}
          title={active ? 'Switch off' : 'Switch on'}
          onClick={() => editNetwork((network) => setActive(network, id, !active))}
        >
          <Power size={13} />
        </button>
        <ModuleProgress id={id} />
      </header>
      <div className="editor-ports">
        <ul aria-label="Inputs">{ports(module?.inputs, 'target')}</ul>
        <ul aria-label="Outputs">{ports(module?.outputs, 'source')}</ul>
      </div>
      {files.length > 0 && (
        <p className="editor-file" title={files.join('\n')}>
          <File size={12} aria-hidden />
          <span>{files[0]}</span>
          {files.length > 1 && `+${files.length - 1}`}
        </p>
      )}
      <ModuleStatus id={id} />
    </div>
  );
}
