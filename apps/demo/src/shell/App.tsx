import type { ReactElement } from 'react';
import { Editor } from '../editor/Editor.js';
import { Inspector } from '../inspector/Inspector.js';
import { Viewer } from '../views/Viewer.js';
import '../state/results.js';

/** The whole page. */
export function App(): ReactElement {
  return (
    <main
      style={{
        display: 'grid',
        height: '100vh',
        gridTemplate: '"v i" minmax(0, 3fr) "e i" minmax(0, 2fr) / minmax(0, 1fr) 340px',
      }}
    >
      <div style={{ gridArea: 'v' }}>
        <Viewer />
      </div>
      <div style={{ gridArea: 'e' }}>
        <Editor />
      </div>
      <div style={{ gridArea: 'i' }}>
        <Inspector />
      </div>
    </main>
  );
}
