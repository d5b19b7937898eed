import type { PortDescription } from '@fieldloom/catalog/internal';
import type { Network, Source } from '@fieldloom/network';
import { FolderOpen } from 'lucide-react';
import { useRef, type ReactElement } from 'react';
import {
  fittingSources,
  linkOf,
  setSources,
  sourcesAt,
  sourceText,
  type InputRef,
} from '../editor/edits/connections.js';
import { engine } from '../state/results.js';
import { addFiles, editNetwork, useWorkspace } from '../state/workspace.js';
import { IconButton } from './IconButton.js';
import { Row } from './Row.js';
import { labelOf } from './settings.js';

/** The source that reads a file. In a network, a single brace would start a parameter. */
function fileSource(name: string): Source {
  return { file: name.replaceAll('{', '{{') };
}

/** Opens files, and gives those to be read: a header may come with its data files. */
async function openChosen(chosen: readonly File[]): Promise<Source[]> {
  addFiles(new Map(chosen.map((file) => [file.name, file])));
  const names = chosen.map(({ name }) => name);
  if (names.length < 2) return names.map(fileSource);
  const main = await engine
    .useFiles(useWorkspace.getState().files)
    .then(() => engine.call('mainFiles', names))
    // A file that cannot be read is reported by the module that gets it.
    .catch(() => names);
  return main.map(fileSource);
}

interface Props {
  readonly network: Network;
  readonly input: InputRef;
  readonly port: PortDescription;
  readonly problem: string | undefined;
}

/** What feeds one input of a module. An input that takes many has a list for each source, and one to add another. */
export function InputRow({ network, input, port, problem }: Props): ReactElement {
  const files = useWorkspace((state) => state.files);
  const picker = useRef<HTMLInputElement>(null);
  const label = labelOf(input.port);
  const sources = sourcesAt(network.modules[input.id], input.port).map((source) => {
    const link = linkOf(network, source);
    return link ? sourceText(network, link) : source;
  });
  const slots = port.many || sources.length === 0 ? [...sources, undefined] : sources;
  const offered = [...fittingSources(network, input), ...[...files.keys()].map(fileSource), ...sources];
  const choices = [...new Map(offered.map((source) => [JSON.stringify(source), source]))];
  const groups = [
    { title: 'Outputs', entries: choices.filter(([, source]) => typeof source === 'string') },
    { title: 'Files', entries: choices.filter(([, source]) => typeof source !== 'string') },
  ].filter(({ entries }) => entries.length > 0);

  function choose(place: number, key: string): void {
    const chosen = key === '' ? [] : [JSON.parse(key) as Source];
    editNetwork((old) => setSources(old, input, sources.toSpliced(place, 1, ...chosen)));
  }

  async function pick(element: HTMLInputElement): Promise<void> {
    const chosen = [...(element.files ?? [])];
    element.value = '';
    const opened = await openChosen(chosen);
    if (opened.length > 0)
      editNetwork((old) => setSources(old, input, port.many ? [...sources, ...opened] : opened.slice(0, 1)));
  }

  const actions = (
    <IconButton
      label={`Choose a file for ${label}`}
      icon={FolderOpen}
      onClick={() => picker.current?.click()}
    />
  );
  return (
    <Row {...{ label, problem, actions }} hint={port.summary}>
      {(labelling) => (
        <>
          {slots.map((source, place) => (
            <select
              key={place}
              {...(place === 0 ? labelling : { 'aria-label': `${label} ${place + 1}` })}
              data-unset={source === undefined}
              value={JSON.stringify(source) ?? ''}
              onChange={({ target }) => choose(place, target.value)}
            >
              <option value="">{source === undefined && place > 0 ? 'Add another…' : 'Not connected'}</option>
              {groups.map(({ title, entries }) => (
                <optgroup key={title} label={title}>
                  {entries.map(([key, each]) => (
                    <option key={key} value={key}>
                      {typeof each === 'string' ? each : each.file}
                    </option>
                  ))}
                </optgroup>
              ))}
            </select>
          ))}
          <input ref={picker} type="file" hidden multiple onChange={({ target }) => void pick(target)} />
        </>
      )}
    </Row>
  );
}
