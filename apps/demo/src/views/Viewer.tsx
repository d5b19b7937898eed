import { Info, TriangleAlert } from 'lucide-react';
import { useRef, useState, type ReactElement } from 'react';
import { useResults } from '../state/results.js';
import { useWorkspace } from '../state/workspace.js';
import { Absence } from './Absence.js';
import { Details } from './Details.js';
import { upstream } from './fault.js';
import { Stage } from './Stage.js';
import { TimeSlider } from './TimeSlider.js';
import { OutputChooser } from './toolbar/OutputChooser.js';
import { SaveMenu } from './toolbar/SaveMenu.js';
import { ViewOptions } from './toolbar/ViewOptions.js';
import { useSize } from './use-size.js';
import './viewer.css';

/** The least width, in pixels, at which the details of a file open unasked. */
const ROOMY = 720;

/** The viewed output, with its toolbar and time slider. */
export function Viewer(): ReactElement {
  const section = useRef<HTMLElement>(null);
  const { width } = useSize(section);
  const serial = useWorkspace((workspace) => workspace.serial);
  const network = useWorkspace((workspace) => workspace.network);
  const shown = useResults((results) => (results.failure ? undefined : results.shown));
  const modules = useResults((results) => results.modules);
  const steps = useResults((results) => results.steps);
  const running = useResults(({ activity }) => activity === 'running');
  const [asked, setAsked] = useState<{ serial: number; open: boolean }>();

  const chain = shown ? upstream(network, shown.output.id) : [];
  const isFile = chain.length === 1 && Object.keys(network.modules[chain[0]].inputs ?? {}).length > 0;
  const open = asked?.serial === serial ? asked.open : isFile && width >= ROOMY && shown?.facts !== undefined;
  const ofModules = chain
    .toReversed()
    .flatMap((id) => (Object.hasOwn(modules, id) ? modules[id].warnings : []));
  const warnings = [...new Set([...ofModules, ...(shown?.warnings ?? [])])];
  return (
    <section ref={section} className="views-viewer" aria-label="View" aria-busy={running}>
      <div className="views-toolbar">
        <OutputChooser />
        {shown && <ViewOptions shown={shown} />}
        <div className="views-actions">
          <button aria-pressed={open} disabled={!shown} onClick={() => setAsked({ serial, open: !open })}>
            {warnings.length > 0 ? <TriangleAlert size={15} className="views-warning" /> : <Info size={15} />}
            Details
            {warnings.length > 0 && <span className="visually-hidden">, with warnings</span>}
          </button>
          <SaveMenu key={serial} formats={shown?.formats ?? []} />
        </div>
      </div>
      <div className="views-body">
        {shown ? (
          <Stage presentation={shown.presentation} resetKey={JSON.stringify([serial, shown.output])} />
        ) : (
          <Absence />
        )}
        {shown && open && <Details shown={shown} warnings={warnings} />}
      </div>
      {steps.length > 1 && <TimeSlider key={serial} steps={steps} />}
    </section>
  );
}
