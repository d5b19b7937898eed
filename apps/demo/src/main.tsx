import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import './theme.css';
import { App } from './shell/App.js';
import { start } from './shell/navigation.js';
import { isUnsaved, useWorkspace } from './state/workspace.js';

start();

addEventListener('beforeunload', (event) => {
  if (isUnsaved(useWorkspace.getState())) event.preventDefault();
});

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
