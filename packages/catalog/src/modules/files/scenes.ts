import { defineModule, type ModuleDescription, type ModuleText } from '../../module.js';

function defineSceneWriter(format: string, text: ModuleText): ModuleDescription {
  return defineModule({
    ...text,
    inputs: { inputs: { kind: 'data', many: true, summary: 'Surfaces, lines, meshes or volumes' } },
    outputs: { scene: { kind: 'picture', format, required: true, summary: `A file in ${format} format` } },
    run: (_, { inputs }, { sourceNames }) => ({ scene: { layers: inputs, names: sourceNames } }),
  });
}

/** The writers of scenes. */
export const sceneModules: readonly ModuleDescription[] = [
  defineSceneWriter('pov', {
    name: 'write-pov',
    aliases: ['write_pov', 'write_pov_GD', 'write_pov_ARR'],
    summary: 'Write a POV-Ray scene',
    details: `Each input becomes a \`union\`, in the colours that \`render\` would give it. Solid meshes and volumes give their outer
faces. See [POV-Ray](../formats/pov.md).`,
    departures: [
      'The camera and lights are fitted to the data, so the scene renders unedited.',
      'Values are written as colours, and surfaces have smooth normals.',
      'The language is that of version 3.7 unless `--pov-version 3.1` is given.',
      "All kinds of cell are written. A field's surface cells form one mesh, so that shading is smooth across cell sets.",
    ],
    examples: [
      'fieldloom write-pov terrain.fld --colormap turbo -o terrain.pov',
      'fieldloom write-pov orbital.fld --pov-version 3.1 --azimuth 20 -o box.pov',
    ],
  }),
  defineSceneWriter('vgf', {
    name: 'write-vgf',
    aliases: ['writeVGF', 'writeVGF_GD', 'writeVGF_ARR'],
    summary: 'Write Division VGF geometry',
    details: `Each input becomes a \`GEOGROUP\`, with its normals, or with its values as texture coordinates. Solid meshes and volumes
give their outer faces. See [VGF](../formats/vgf.md).`,
    departures: [
      'Colours are not written, since their syntax is unknown. The original did not write them either.',
      'Any node or cell array can give the texture coordinates, and a vector gives its magnitude.',
      'Polygons and second-order cells are written too, as triangles.',
    ],
    examples: ['fieldloom write-vgf terrain.fld -o terrain.vgf'],
  }),
];
