import { findModule } from '@fieldloom/catalog/internal';
import type { ReactElement } from 'react';
import type { OutputRef } from '../../engine/protocol.js';
import { useResults } from '../../state/results.js';
import { useWorkspace, viewOutput } from '../../state/workspace.js';

function keyOf({ id, port, index = 0 }: OutputRef): string {
  return `${id}.${port}[${index}]`;
}

/** Names the viewed output, and offers every other. */
export function OutputChooser(): ReactElement {
  const modules = useWorkspace(({ network }) => network.modules);
  const viewed = useWorkspace((workspace) => workspace.viewed);
  const shown = useResults((results) => results.shown);
  const choices = Object.entries(modules).flatMap(([id, { module }]) => {
    const ports = Object.keys(findModule(module)?.outputs ?? {});
    return ports.flatMap((port) => {
      const count = shown?.output.id === id && shown.output.port === port ? shown.count : 1;
      return Array.from({ length: count }, (_, index) => ({
        output: { id, port, ...(index > 0 && { index }) },
        name: (ports.length > 1 ? `${id} · ${port}` : id) + (count > 1 ? ` ${index}` : ''),
      }));
    });
  });
  return (
    <select
      className="views-output"
      aria-label="Viewed output"
      title="Viewed output"
      value={viewed ? keyOf(viewed) : ''}
      disabled={choices.length === 0}
      onChange={({ target }) =>
        viewOutput(choices.find(({ output }) => keyOf(output) === target.value)?.output)
      }
    >
      {!viewed && <option value="">No output</option>}
      {choices.map(({ output, name }) => (
        <option key={keyOf(output)} value={keyOf(output)}>
          {name}
        </option>
      ))}
    </select>
  );
}
