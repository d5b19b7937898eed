import type { ModuleDescription } from '@fieldloom/catalog/internal';
import { Search } from 'lucide-react';
import { useEffect, useId, useMemo, useState, type KeyboardEvent, type ReactElement } from 'react';
import { searchModules } from './search-modules.js';
import './Palette.css';

/** The type under which a dragged module's name travels. */
export const MODULE_DRAG_TYPE = 'application/x-fieldloom-module';

const MOVES: Readonly<Record<string, number | undefined>> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 8,
  PageUp: -8,
};

interface Props {
  readonly onChoose: (module: ModuleDescription) => void;
  readonly onClose: () => void;
}

/** A searchable list of every module. */
export function Palette({ onChoose, onClose }: Props): ReactElement {
  const list = useId();
  const [query, setQuery] = useState('');
  const [cursor, setCursor] = useState(0);
  const groups = useMemo(() => searchModules(query), [query]);
  const found = groups.flatMap(({ modules }) => modules);
  const active = found.at(cursor);
  const activeId = active && `${list}-${active.name}`;

  useEffect(() => {
    if (activeId) document.getElementById(activeId)?.scrollIntoView({ block: 'nearest' });
  }, [activeId]);

  function onKeyDown(event: KeyboardEvent): void {
    const move = MOVES[event.key];
    if (move) setCursor(Math.max(0, Math.min(found.length - 1, cursor + move)));
    else if (event.key === 'Enter' && active) onChoose(active);
    else if (event.key === 'Escape') onClose();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div className="editor-palette" onKeyDown={onKeyDown}>
      <label className="editor-search">
        <Search size={14} aria-hidden />
        <input
          autoFocus
          role="combobox"
          aria-label="Search modules"
          aria-expanded
          aria-controls={list}
          aria-activedescendant={activeId}
          placeholder="Name, AVS or Khoros name, or purpose"
          spellCheck={false}
          value={query}
          onChange={({ target }) => {
            setQuery(target.value);
            setCursor(0);
          }}
        />
      </label>
      <div id={list} role="listbox" aria-label="Modules" tabIndex={-1}>
        {groups.map(({ title, modules }) => (
          <div key={title} role="group" aria-label={title}>
            <h3 aria-hidden>{title}</h3>
            {modules.map((module) => (
              <div
                key={module.name}
                id={`${list}-${module.name}`}
                role="option"
                aria-selected={module === active}
                title={[module.summary, module.aliases?.join(', ')].filter(Boolean).join('\n')}
                draggable
                onDragStart={({ dataTransfer }) => dataTransfer.setData(MODULE_DRAG_TYPE, module.name)}
                onClick={() => onChoose(module)}
              >
                <b>{module.name}</b> <span>{module.summary}</span> <code>{module.aliases?.join(' ')}</code>
              </div>
            ))}
          </div>
        ))}
      </div>
      {!active && <p role="status">No module matches “{query}”.</p>}
    </div>
  );
}
