import type { Field } from '@fieldloom/core';
import { orbitalAt, type Wavefunction } from '@fieldloom/mopac';
import { chooseOrbital, highestOccupied, quantityOf } from '@fieldloom/mopac/internal';
import type { RenderOptions } from '@fieldloom/render';
import type { Picture } from '../../module.js';
import type { FigureOptions } from './figure-grids.js';
import { densitySurface, orbitalLobes, potentialMap, potentialRange, type Surface } from './surfaces.js';
import { principalAxes, turnTo, viewInWorld, type View } from './view.js';

/** What is drawn round the molecule. */
interface Subject {
  readonly surfaces: ReadonlyMap<string, Surface>;
  readonly opacity?: number;
  readonly options?: RenderOptions;
}

/** Views of a molecule that lies in the x-y plane with its length along x. */
const FROM_ABOVE: View = { azimuth: -84, elevation: 62 };
const FROM_THE_SIDE: View = { azimuth: -78, elevation: 33 };

/** How far above and below each atom, in Å, an orbital's signs are compared. */
const LOBE_HEIGHT = 0.7;

/** Whether an orbital changes sign through the molecule's plane, so that from above one lobe would hide the other. */
function isPi(
  wavefunction: Wavefunction,
  normal: readonly number[],
  { orbital = 'homo', spin }: FigureOptions,
): boolean {
  const [above, below] = [LOBE_HEIGHT, -LOBE_HEIGHT].map((height) => {
    const places = wavefunction.positions.map((coordinate, i) => coordinate + height * normal[i % 3]);
    return orbitalAt(wavefunction, places, { orbital, spin });
  });
  return above.reduce((sum, value, atom) => sum + value * below[atom], 0) < -1e-6;
}

/** Such as "Orbital 37 (HOMO), −8.94 eV". */
function orbitalTitle(wavefunction: Wavefunction, { orbital = 'homo', spin }: FigureOptions): string {
  const { set, position, number } = chooseOrbital(wavefunction, orbital, spin);
  const kind = { restricted: 'Orbital', alpha: 'Alpha orbital', beta: 'Beta orbital' }[set.spin];
  const step = number - highestOccupied(set, set.spin === 'restricted' && spin === 'beta' ? 2 : undefined);
  const name = step > 0 ? `LUMO${step > 1 ? `+${step - 1}` : ''}` : `HOMO${step < 0 ? step : ''}`;
  const energy = set.energies ? `, ${set.energies[position].toFixed(2)} eV` : '';
  return `${kind} ${number} (${name})${energy}`.replaceAll('-', '−');
}

function subjectOf(wavefunction: Wavefunction, options: FigureOptions): Subject {
  const quantity = quantityOf(options);
  if (!quantity) return { surfaces: new Map() };
  if (quantity === 'orbital') {
    const title = orbitalTitle(wavefunction, options);
    return {
      surfaces: orbitalLobes(wavefunction, options),
      opacity: 0.72,
      options: { title, colormap: 'red-blue' },
    };
  }
  if (quantity === 'density') {
    const surfaces = new Map([['density', densitySurface(wavefunction, options)]]);
    return { surfaces, opacity: 0.45, options: { title: 'Valence electron density' } };
  }
  const { surface, place } = potentialMap(wavefunction, quantity, options);
  const title = `${quantity === 'esp' ? 'Electrostatic' : 'Point-charge'} potential on ${place}`;
  return {
    surfaces: new Map([['potential', surface]]),
    opacity: 0.75,
    options: { title, colormap: 'red-blue', range: potentialRange(surface) },
  };
}

/** The molecule within the surfaces of what is computed. A picture is turned to the molecule's own axes; a scene is not. */
export function moleculeFigure(
  wavefunction: Wavefunction,
  molecule: Field,
  options: FigureOptions,
  isScene: boolean,
): Picture {
  const { surfaces, opacity, options: look } = subjectOf(wavefunction, options);
  const shown = [...surfaces].filter(([, { grid }]) => grid.points.length > 0);
  const axes = principalAxes(
    wavefunction.positions,
    shown.map(([, surface]) => surface),
  );
  const view =
    quantityOf(options) === 'orbital' && isPi(wavefunction, axes[2], options) ? FROM_THE_SIDE : FROM_ABOVE;
  const placed = (field: Field): Field => (isScene ? field : { ...field, transform: turnTo(axes) });
  return {
    layers: [placed(molecule), ...shown.map(([, surface]) => ({ data: placed(surface), opacity }))],
    names: ['molecule', ...shown.map(([name]) => name)],
    options: {
      ...(shown.length > 0 ? look : { title: look?.title }),
      ...(isScene ? viewInWorld(view, axes) : view),
      axes: false,
    },
  };
}
