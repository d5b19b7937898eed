import { gridDimension } from '@fieldloom/core/internal';
import { withMopacAtoms } from '../../grid-atoms.js';
import { defineModule } from '../../module.js';

/** Orbitals, density and potential. */
export const mopac = defineModule({
  name: 'mopac',
  aliases: ['display_mopac'],
  summary: 'Orbitals, density and electrostatic potential from MOPAC output',
  details: `Reads the \`.mgf\` file of MOPAC's keyword GRAPHF or the \`.gpt\` file of GRAPH. The grid is rectilinear, in Å, and centred on the molecule.
Its array is in atomic units: \`orbital\` in bohr^-3/2, the valence \`density\` in e/bohr^3, or \`potential\` in hartree/e.
\`point-esp\` is the potential of the atoms' net charges, and \`esp\` that of the cores and the density.
The density and \`esp\` need every occupied orbital, which an \`.mgf\` file may lack unless the job had the keyword ALLVEC.
With \`--compute none\`, both outputs are the molecule.

A picture or a scene file of the first output shows the molecule within an orbital's lobes (blue positive, red negative),
a surface of the density, or that surface coloured by the potential (red negative). It has a finer grid of its own.
In a picture, \`--azimuth\` and \`--elevation\` are taken with the molecule's length along x and its best plane level.
[Chemistry](../chemistry.md) has examples, the methods and their limits.`,
  departures: [
    'Orbitals are sums of Slater functions, d shells included, rather than of the Gaussians that PSI/88 puts in their place.',
    'It also reads `.mgf` files and the `.gpt` files of later versions of MOPAC.',
    'Values are float64.',
  ],
  examples: [
    'fieldloom mopac caffeine.mgf --compute orbital --orbital homo -o homo.png',
    'fieldloom mopac formaldehyde.mgf --compute esp -o potential.png',
    'fieldloom mopac water.mgf --compute density --spacing 0.2 -o density.cube',
    'fieldloom mopac water.mgf --compute point-esp --points seeds.csv -o potential.csv',
    'fieldloom mopac caffeine.mgf --compute none --style cpk -o caffeine.glb',
  ],
  inputs: {
    wavefunction: { kind: 'wavefunction', summary: 'A MOPAC graphics file' },
    points: {
      kind: 'data',
      named: true,
      optional: true,
      summary: 'Where to compute instead of on the grid, in Å: rows of x, y, z, or the nodes of a field',
    },
  },
  outputs: {
    grid: { kind: 'field', summary: 'The values, on the grid or the points' },
    molecule: { kind: 'field', optional: true, summary: 'Atoms and bonds as coloured triangles' },
  },
  options: {
    compute: {
      kind: 'choice',
      choices: ['orbital', 'density', 'point-esp', 'esp', 'none'],
      synonyms: { mo: 'orbital', 'pt q esp': 'point-esp' },
      summary: 'What to compute; unless given, orbital with --orbital or --spin, and else none',
    },
    orbital: {
      kind: 'text',
      placeholder: 'which',
      summary: 'A number from 1, homo, lumo, or the like of homo-1 and lumo+2; homo unless given',
    },
    spin: { kind: 'choice', choices: ['alpha', 'beta'], summary: "The orbital's spin; alpha unless given" },
    spacing: {
      kind: 'number',
      above: 0,
      default: 0.4,
      summary: 'The distance between nodes of the grid, in Å',
    },
    extent: {
      kind: 'number',
      min: 0,
      default: 4,
      summary: 'How far the grid reaches past the outermost atoms, in Å',
    },
    style: {
      kind: 'choice',
      choices: ['ball-and-stick', 'cpk', 'stick'],
      synonyms: { 'ball and stick': 'ball-and-stick', 'colored stick': 'stick' },
      default: 'ball-and-stick',
      summary: 'How the molecule is drawn',
    },
    sphereScale: { kind: 'number', min: 0, default: 1, summary: 'A factor on the radii of atoms' },
    level: {
      kind: 'number',
      above: 0,
      summary:
        'In a picture, the value on the surface; unless given, a density of 0.002, or what holds 85% of an orbital',
    },
  },
  load: () => import('@fieldloom/mopac/internal'),
  run({ moleculeSurface, quantityField, quantityOf }, { wavefunction, points }, given) {
    const options = { ...given, points };
    const { compute, orbital, spin, wants, wantsData, onWarning } = options;
    const quantity = quantityOf(options);
    if (quantity !== 'orbital' && (orbital ?? spin) !== undefined)
      onWarning?.({
        code: 'ignored',
        message: '--orbital and --spin have an effect only with --compute orbital.',
      });
    if (!quantity && !compute && wantsData('grid'))
      onWarning?.({
        code: 'assumed',
        message: 'Without --compute or --orbital, the result is the molecule alone.',
      });
    // A figure makes its own grid, unless there are points.
    const computes = quantity && (points ? wants('grid') : wantsData('grid'));
    if (!computes) {
      const molecule = moleculeSurface(wavefunction, options);
      return { grid: molecule, molecule };
    }
    return {
      grid: withMopacAtoms(quantityField(wavefunction, quantity, options), wavefunction),
      molecule: wantsData('molecule') ? moleculeSurface(wavefunction, options) : undefined,
    };
  },
  composesScenes: true,
  async picture({ wavefunction, points, grid }, options, { output, isScene, context }) {
    const { moleculeSurface } = await import('@fieldloom/mopac');
    const { limits, onWarning, onProgress } = context;
    const own = { ...options, limits, onWarning, onProgress };
    const molecule = moleculeSurface(wavefunction, own);
    if (points && output === 'grid')
      return gridDimension(grid.grid) === 3 ? undefined : { layers: [molecule, { data: grid, array: 0 }] };
    const { moleculeFigure } = await import('./figure.js');
    return moleculeFigure(wavefunction, molecule, output === 'grid' ? own : { compute: 'none' }, isScene);
  },
});
