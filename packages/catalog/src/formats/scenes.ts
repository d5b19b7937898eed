import type { Field } from '@fieldloom/core';
import type { RenderOptions } from '@fieldloom/render';
import { dataOf, partsOf } from '../adapt.js';
import { defineReader, defineWriter, type FormatDescription, type Product } from '../format.js';
import { pictureOptions } from './pictures.js';
import { singleStep } from './single-step.js';

const { array, component, range, log, colormap, azimuth, elevation } = pictureOptions;
const valueOptions = { array, component, range, log };

function fieldsOf(product: Product): Field[] {
  return partsOf(product).map(({ field }) => field);
}

/** A product's fields in the colours of its figure. */
async function paintedFields(product: Product, options: RenderOptions): Promise<Field[]> {
  const { paintLayers } = await import('./scene-colors.js');
  return paintLayers(product.picture?.layers ?? [dataOf(product)], {
    ...product.picture?.options,
    ...options,
  });
}

const pov: FormatDescription = {
  name: 'pov',
  summary: 'POV-Ray scene, with camera and lights',
  extensions: ['.pov'],
  writer: defineWriter({
    holdsScene: true,
    options: {
      ...valueOptions,
      colormap,
      azimuth,
      elevation,
      povVersion: {
        kind: 'choice',
        choices: ['3.7', '3.1'],
        summary: "The version of POV-Ray's language; 3.7 unless given",
      },
      lineRadius: {
        kind: 'number',
        above: 0,
        summary: "The radius of lines in a POV-Ray scene, in the data's units",
      },
    },
    async write(product, { povVersion, lineRadius, ...options }) {
      const { azimuth, elevation, limits, onWarning } = { ...product.picture?.options, ...options };
      const { writePov } = await import('@fieldloom/export');
      const own = { povVersion, lineRadius, azimuth, elevation, names: product.picture?.names };
      return writePov(await paintedFields(product, options), { ...own, limits, onWarning });
    },
  }),
};

const vgf: FormatDescription = {
  name: 'vgf',
  summary: 'Division VGF geometry',
  extensions: ['.vgf'],
  writer: defineWriter({
    holdsScene: true,
    options: {
      ...valueOptions,
      vertex: {
        kind: 'choice',
        choices: ['auto', 'normals', 'texture', 'position'],
        summary: 'Whether VGF vertices hold normals, values as texture coordinates, or a position alone',
      },
    },
    write: async (product, options) =>
      (await import('@fieldloom/export')).writeVgf(fieldsOf(product), {
        ...options,
        names: product.picture?.names,
      }),
  }),
};

const gltf: FormatDescription = {
  name: 'gltf',
  summary: 'Binary glTF, with colours',
  extensions: ['.glb'],
  writer: defineWriter({
    holdsScene: true,
    options: { ...valueOptions, colormap },
    async write(product, options) {
      const { limits, onWarning } = options;
      const { writeGlb } = await import('@fieldloom/interop/gltf');
      return writeGlb(await paintedFields(product, options), {
        names: product.picture?.names,
        limits,
        onWarning,
      });
    },
  }),
};

const stl: FormatDescription = {
  name: 'stl',
  summary: 'STL triangles, binary or ASCII',
  extensions: ['.stl'],
  reader: defineReader({
    load: () => import('@fieldloom/interop/stl'),
    recognize: ({ isStl }, { bytes }) => isStl(bytes),
    open: ({ readStl }, { bytes }, options) => singleStep(readStl(bytes, options)),
  }),
  writer: defineWriter({
    holdsScene: true,
    options: { ascii: { kind: 'boolean', summary: 'Write STL as text' } },
    write: async (product, options) =>
      (await import('@fieldloom/interop/stl')).writeStl(fieldsOf(product), {
        ...options,
        names: product.picture?.names,
      }),
  }),
};

/** Formats that hold the surfaces of several fields. */
export const sceneFormats: readonly FormatDescription[] = [pov, vgf, gltf, stl];
