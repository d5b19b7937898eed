import { pictureOptions } from '@fieldloom/catalog/internal';
import type { ReactElement } from 'react';
import type { Shown } from '../../engine/protocol.js';
import { setViewOptions, useWorkspace } from '../../state/workspace.js';
import type { ViewControls, ViewName } from '../presentation.js';

const viewTitles: Readonly<Record<ViewName, string>> = {
  scene: '3D',
  plane: '2D',
  plot: 'Plot',
  table: 'Table',
  text: 'Text',
};

interface ChoiceProps {
  readonly label: string;
  readonly value: string | number | undefined;
  readonly choices: readonly (readonly [value: string | number, text: string])[];
  /** What no choice means. Without it, one is always made. */
  readonly none?: string;
  readonly onChange: (value: string | number | undefined) => void;
}

function Choice({ label, value, choices, none, onChange }: ChoiceProps): ReactElement {
  return (
    <select
      aria-label={label}
      title={label}
      value={value ?? (none ? '' : choices[0][0])}
      onChange={({ target }) => onChange(choices.find(([each]) => String(each) === target.value)?.[0])}
    >
      {none && <option value="">{none}</option>}
      {choices.map(([each, text]) => (
        <option key={each} value={each}>
          {text}
        </option>
      ))}
    </select>
  );
}

/** What is shown while no component is chosen. */
function allComponents(view: ViewName, hasBands: boolean): string | undefined {
  return view === 'table' ? undefined : hasBands ? 'All bands' : 'Magnitude';
}

/** The choice of view, and those options of pictures that apply to it. */
export function ViewOptions({ shown }: { readonly shown: Shown }): ReactElement {
  const chosen = useWorkspace(({ viewOptions }) => viewOptions);
  // A choice shows at once, before its picture comes.
  const { views, arrays, array, components, component, hasBands, slice, colormap, log, edges } = {
    ...shown.controls,
    ...(chosen as Partial<ViewControls>),
  };
  const { presentation } = shown;
  const { view } = presentation;
  const isSpatial = view === 'scene' || view === 'plane';
  const isDrawn = isSpatial || view === 'plot';
  const hasOwnColors =
    presentation.view === 'plane' && presentation.layers.every(({ paint }) => paint?.kind === 'rgba');
  const hasValues = !hasOwnColors && (hasBands || arrays.length > 0 || Boolean(shown.facts?.arrays.length));
  const hasFaces =
    presentation.view === 'plane'
      ? presentation.layers.some(({ mesh }) => mesh?.triangles.length !== 0)
      : isSpatial;
  const noun = hasBands ? 'Band' : 'Component';
  return (
    <div className="views-options">
      {views.length > 1 && (
        <div className="views-switch" role="group" aria-label="Kind of view">
          {views.map((each) => (
            <button key={each} aria-pressed={each === view} onClick={() => setViewOptions({ view: each })}>
              {viewTitles[each]}
            </button>
          ))}
        </div>
      )}
      {shown.controls.slice !== undefined && (
        <Choice
          label="Slice"
          value={slice}
          choices={['x', 'y', 'z'].map((axis, i) => [i, `Across ${axis}`])}
          onChange={(value) => setViewOptions({ slice: value })}
        />
      )}
      {isDrawn && arrays.length > 1 && (
        <Choice
          label="Array"
          value={array}
          choices={arrays.map((name) => [name, name])}
          none={view === 'plot' ? 'All arrays' : 'Default array'}
          onChange={(value) => setViewOptions({ array: value, component: undefined })}
        />
      )}
      {components > 1 && (isDrawn || hasBands) && (
        <Choice
          label={noun}
          value={component}
          choices={Array.from({ length: components }, (_, i) => [i, `${noun} ${i}`])}
          none={allComponents(view, hasBands)}
          onChange={(value) => setViewOptions({ component: value })}
        />
      )}
      {isSpatial && hasValues && (
        <Choice
          label="Colour map"
          value={colormap}
          choices={pictureOptions.colormap.choices.map((name) => [name, name])}
          onChange={(value) => setViewOptions({ colormap: value })}
        />
      )}
      {isDrawn && hasValues && (
        <button
          title="Logarithmic scale"
          aria-pressed={Boolean(log)}
          onClick={() => setViewOptions({ log: !log })}
        >
          Log
        </button>
      )}
      {hasFaces && (
        <button
          title="Edges of cells"
          aria-pressed={Boolean(edges)}
          onClick={() => setViewOptions({ edges: !edges })}
        >
          Edges
        </button>
      )}
    </div>
  );
}
