import { ReactFlowProvider } from '@xyflow/react';
import type { ReactElement } from 'react';
import { useWorkspace } from '../state/workspace.js';
import { Board } from './Board.js';
import './Editor.css';

/** The palette and the canvas of modules, which start afresh with each network that is opened. */
export function Editor(): ReactElement {
  const serial = useWorkspace((state) => state.serial);
  return (
    <ReactFlowProvider key={serial}>
      <Board />
    </ReactFlowProvider>
  );
}
