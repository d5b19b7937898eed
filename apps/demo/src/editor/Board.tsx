import { useNodesInitialized, useReactFlow, useViewportStore } from '@xyflow/react';
import { Plus, Scan, Trash2, Workflow, ZoomIn, ZoomOut } from 'lucide-react';
import { useEffect, useRef, useState, type KeyboardEvent, type ReactElement } from 'react';
import { editNetwork } from '../state/workspace.js';
import { addAndShow } from './actions.js';
import { Canvas } from './Canvas.js';
import { tidy } from './edits/layout.js';
import { Palette } from './Palette.js';
import { useGraph } from './use-graph.js';

/** The foot leaves room for a message that appears later. */
const MARGINS = { x: '20px', top: '12px', bottom: '36px' } as const;

function isTyping(target: EventTarget | null): boolean {
  return (
    target instanceof Element && target.matches('textarea, select, input:not([type=range], [type=checkbox])')
  );
}

/** Keeps the whole network in sight, until the user arranges the canvas. `fit` starts that again. */
function useFitting(moduleCount: number): { fit: () => void; release: () => void } {
  const { fitView } = useReactFlow();
  const size = useViewportStore(({ width, height }) => `${width} ${height}`);
  const measured = useNodesInitialized();
  const follows = useRef(true);
  const [requests, setRequests] = useState(0);
  useEffect(() => {
    if (follows.current && measured) void fitView({ maxZoom: 1, padding: MARGINS });
  }, [fitView, size, measured, moduleCount, requests]);
  return {
    fit() {
      follows.current = true;
      setRequests(requests + 1);
    },
    release: () => (follows.current = false),
  };
}

/** The canvas with its tools and its palette. */
export function Board(): ReactElement {
  const graph = useGraph();
  const { zoomIn, zoomOut } = useReactFlow();
  const { fit, release } = useFitting(graph.nodes.length);
  const [choosing, setChoosing] = useState(false);
  const addButton = useRef<HTMLButtonElement>(null);

  useEffect(() => {
    const open = (event: globalThis.KeyboardEvent): void => {
      const wanted =
        event.ctrlKey || event.metaKey ? event.key === 'k' : event.key === '/' && !isTyping(event.target);
      if (!wanted) return;
      event.preventDefault();
      setChoosing(true);
    };
    addEventListener('keydown', open);
    return () => removeEventListener('keydown', open);
  }, []);

  function closePalette(): void {
    setChoosing(false);
    addButton.current?.focus();
  }

  function remove(): void {
    graph.removeSelection?.();
    addButton.current?.focus();
  }

  function onKeyDown({ key, target }: KeyboardEvent): void {
    if ((key === 'Delete' || key === 'Backspace') && !isTyping(target) && graph.removeSelection) remove();
  }

  function tidyUp(): void {
    editNetwork(tidy);
    fit();
  }

  const zoom = (change: () => unknown) => (): void => {
    release();
    change();
  };
  const isEmpty = graph.nodes.length === 0;
  const tools = [
    { label: 'Delete the selection', Icon: Trash2, run: remove, disabled: !graph.removeSelection },
    { label: 'Tidy the layout', Icon: Workflow, run: tidyUp, disabled: isEmpty },
    { label: 'Zoom out of the network', Icon: ZoomOut, run: zoom(zoomOut), disabled: isEmpty },
    { label: 'Zoom into the network', Icon: ZoomIn, run: zoom(zoomIn), disabled: isEmpty },
    { label: 'Fit the network', Icon: Scan, run: fit, disabled: isEmpty },
  ];

  return (
    <section className="editor" aria-label="Network" onKeyDown={onKeyDown}>
      <div className="editor-tools">
        <button
          ref={addButton}
          aria-expanded={choosing}
          aria-keyshortcuts="/ Control+K"
          onClick={() => setChoosing(!choosing)}
        >
          <Plus size={14} /> Add module <kbd aria-hidden>/</kbd>
        </button>
        {tools.map(({ label, Icon, run, disabled }) => (
          <button
            key={label}
            className="quiet"
            aria-label={label}
            title={label}
            disabled={disabled}
            onClick={run}
          >
            <Icon size={15} />
          </button>
        ))}
      </div>
      {choosing && (
        <Palette
          onClose={closePalette}
          onChoose={(module) => {
            addAndShow(module);
            fit();
            closePalette();
          }}
        />
      )}
      <Canvas graph={graph} onArrange={release} onPress={() => setChoosing(false)} />
      {isEmpty && (
        <p className="editor-empty">
          Add a module to begin: <b>read</b> opens a file, and <b>sample-function</b> or <b>sinusoid</b> makes
          data.
        </p>
      )}
    </section>
  );
}
