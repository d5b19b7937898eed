import {
  formatJson,
  moduleGroups,
  parseOptions,
  pictureOptions,
  type Data,
  type OptionValues,
  type Outcome,
  type Picture,
  type Product,
} from '@fieldloom/catalog/internal';
import { isImage, type Field, type Warning } from '@fieldloom/core';
import { matchArray } from '@fieldloom/core/internal';
import type { Layer, RenderOptions } from '@fieldloom/render';
import { toSettings } from '@fieldloom/render/internal';
import { isSmallMatrix, pictureViews } from './choose-view.js';
import { preparePlane } from './plane/prepare.js';
import { preparePlot } from './plot/prepare.js';
import type { Presentation, ViewControls, ViewName } from './presentation.js';
import { fitsTable, prepareTable } from './table/prepare.js';

/** An output as a view shows it. */
export interface Presented {
  readonly presentation: Presentation;
  readonly controls: ViewControls;
  /** Choices that were made for the picture, and what it leaves out. */
  readonly warnings: readonly string[];
}

/** A product, with its columns as curves if it is a table that can be read so. */
export interface Viewable extends Product {
  readonly curves?: Field;
}

/** The view of text. */
export function presentText(text: string, json?: string): Presented {
  return {
    presentation: { view: 'text', text, json },
    controls: { views: ['text'], arrays: [], components: 0, hasBands: false },
    warnings: [],
  };
}

/** The layers of a product's figure, or else its data alone. */
export function layersOf({ data, picture }: Product): Layer[] {
  return (picture?.layers ?? (data ? [data] : [])).map((layer) =>
    'grid' in layer || isImage(layer) ? { data: layer } : layer,
  );
}

/** The user's options over the figure's own, less those that were meant for other values. */
function merged(picture: Picture | undefined, options: OptionValues): RenderOptions {
  const given = parseOptions(pictureOptions, options) as RenderOptions;
  const own = { ...picture?.options };
  const changes = (key: 'array' | 'component' | 'log'): boolean =>
    given[key] !== undefined && given[key] !== (own[key] ?? false);
  if (changes('array') || changes('component') || changes('log')) delete own.range;
  if (changes('array')) delete own.component;
  return { ...own, ...given };
}

function fittingViews(product: Viewable, drawn: readonly ViewName[], { module }: Outcome): ViewName[] {
  const { data, picture, curves } = product;
  const views: ViewName[] = curves ? ['plot', ...drawn] : [...drawn];
  if (data && fitsTable(data)) {
    const makesMatrices = moduleGroups.some(
      ({ library, modules }) => library === '@fieldloom/matrix' && modules.includes(module),
    );
    if (!picture && isImage(data) && (makesMatrices || isSmallMatrix(data))) views.unshift('table');
    else views.push('table');
  }
  return [...new Set(views)];
}

/** The arrays and components that the options can choose among: those of the layers that fix none themselves. */
function choicesOf(
  layers: readonly Layer[],
  { array }: RenderOptions,
): Pick<ViewControls, 'arrays' | 'array' | 'components' | 'hasBands'> {
  const free = layers.filter((layer) => (layer.array ?? layer.color) === undefined).map(({ data }) => data);
  const arrays = free
    .flatMap((data) => (isImage(data) ? [] : [...data.nodeArrays, ...data.cellArrays]))
    .filter(({ role }) => !role || role === 'colors');
  const image = free.find((data) => isImage(data));
  const chosen = matchArray(arrays, array);
  return {
    arrays: [...new Set(arrays.map(({ name }) => name))],
    array: array === undefined ? undefined : chosen?.name,
    components: image?.bands ?? chosen?.components ?? 0,
    hasBands: image !== undefined,
  };
}

/**
 * Chooses the view that fits a product, and does that view's heavy work. Runs in the worker.
 * Beside the options of pictures, `view` asks for another view that fits, and `slice` for the axis across a volume.
 */
export async function present(
  product: Viewable,
  options: OptionValues,
  outcome: Outcome,
): Promise<Presented> {
  const { data, picture, report, curves } = product;
  if (report) return presentText(report.text, formatJson(report.figures));
  const warnings: string[] = [];
  const onWarning = ({ message }: Warning): void => void warnings.push(message);
  const render = { ...merged(picture, options), onWarning };
  const own = layersOf(product);
  const drawn = pictureViews(
    own.map((layer) => layer.data),
    render,
  );
  const sole = data ?? (own.length === 1 ? own[0].data : undefined);
  const views = fittingViews({ ...product, data: sole }, drawn, outcome);
  const view = views.find((each) => each === options.view) ?? views[0];
  const layers =
    view === 'table' ? [{ data: sole as Data }] : view === 'plot' && curves ? [{ data: curves }] : own;
  // The names of a table's curves mean nothing in its other views.
  if (curves && view !== 'plot') render.array = undefined;
  const slice = Number(options.slice ?? 2);

  const prepare = async (): Promise<Presentation> => {
    if (view === 'table') return prepareTable(sole as Data, render.component, curves);
    if (view === 'plot') return preparePlot(layers, toSettings(render));
    if (view === 'plane') return preparePlane(layers, toSettings(render), slice);
    return (await import('./scene/prepare.js')).prepareScene(layers, render);
  };
  const presentation = await prepare();
  const { component, colormap, log, edges } = render;
  const isCut = presentation.view === 'plane' && presentation.isSlice;
  return {
    presentation,
    controls: {
      ...choicesOf(layers, render),
      views,
      component,
      slice: isCut ? slice : undefined,
      colormap,
      log,
      edges: presentation.view === 'plane' ? presentation.edgeStrength > 0 : edges,
    },
    warnings,
  };
}
