import type { Field } from '@fieldloom/core';
import {
  channelsOf,
  checkChoice,
  checkFinite,
  optionError,
  PLAIN_COLOR,
  plainName,
  TextFile,
  toSceneMeshes,
  warnOfLabels,
  type Batch,
  type SceneColorOptions,
} from '@fieldloom/core/internal';
import { chooseFrame, placePoints, rounded, vector, type Frame } from './frame.js';
import { textureName, writeBalls, writeMesh, writeMesh2, writeRods, type Placed } from './objects.js';
import { viewLines } from './view.js';

/** Options of {@link writePov}. */
export interface WritePovOptions extends SceneColorOptions {
  /** The version of the scene language. In 3.1 each triangle has one colour. Default: 3.7. */
  readonly povVersion?: '3.7' | '3.1';
  /** Where the camera stands, in degrees from +x towards +y. Default: -60, or facing a flat model. */
  readonly azimuth?: number;
  /** Degrees above the x-y plane; z is up. Default: 30, or facing a flat model. */
  readonly elevation?: number;
  /** The radius of lines, in world units; points have three times that. Default: 1/400 of the model's diagonal. */
  readonly lineRadius?: number;
}

/** What differs between the versions. Colours are sRGB, which 3.1 can only say through the gamma. */
const dialects = {
  '3.7': { gamma: 1, rgb: 'srgb', ambient: 0.12, aspect: 'image_width / image_height', mesh: writeMesh2 },
  '3.1': { gamma: 2.2, rgb: 'rgb', ambient: 0.3, aspect: '4 / 3', mesh: writeMesh },
} as const;

const DOT_RADII = 3;

function place(batch: Batch, frame: Frame): Placed {
  const values = batch.values ?? new Int32Array(batch.points.length / 3).fill(PLAIN_COLOR);
  return { ...batch, points: placePoints(batch.points, frame), values };
}

/**
 * Writes fields as a POV-Ray scene that renders as it is: a `union` for each, with a camera and lights fitted to
 * them. Solid meshes and volumes give their outer faces.
 *
 * @example
 * writeFileSync('lobes.pov', writePov([positive, negative], { azimuth: 20 }));
 */
export function writePov(fields: Field | readonly Field[], options: WritePovOptions = {}): Uint8Array {
  const { povVersion = '3.7', azimuth, elevation, lineRadius } = options;
  const dialect = dialects[checkChoice('povVersion', String(povVersion) as '3.7' | '3.1', ['3.7', '3.1'])];
  checkFinite('azimuth', azimuth ?? 0);
  checkFinite('elevation', elevation ?? 0);
  if (checkFinite('lineRadius', lineRadius ?? 1) <= 0) throw optionError('lineRadius', lineRadius, 'above 0');

  const meshes = toSceneMeshes(fields, options);
  warnOfLabels(fields, 'The POV-Ray scene', options);
  const batches = meshes.map(({ triangles, segments, dots }) => [triangles, segments, dots]);
  const frame = chooseFrame(batches.flat().map(({ points }) => points));
  const placed = batches.map((three) => three.map((batch) => place(batch, frame)));
  const radius = lineRadius === undefined ? frame.size / 400 : lineRadius * frame.scale;
  const [rodRadius, dotRadius] = [radius, DOT_RADII * radius].map((length) => Number(length.toPrecision(4)));
  const padding = placed.reduce(
    (most, [, segments, dots]) =>
      Math.max(most, segments.values.length && rodRadius, dots.values.length && dotRadius),
    0,
  );

  const file = new TextFile(options.limits);
  file.line(`#version ${povVersion};\n// Written by Fieldloom.`);
  if (frame.scale !== 1 || frame.origin.some(Boolean))
    file.line(`// A point here is the data's minus ${vector(frame.origin)}, times ${frame.scale}.`);
  file.line(`global_settings { assumed_gamma ${dialect.gamma} }\nbackground { color rgb 1 }`);
  const lists = placed.flat().map(({ points }) => points);
  file.line(viewLines(lists, frame, { azimuth, elevation, padding, aspect: dialect.aspect }).join('\n'));
  const diffuse = 1.05 - dialect.ambient;
  file.line(
    `#declare Surface = finish { ambient ${dialect.ambient} diffuse ${diffuse.toFixed(2)} specular 0.2 roughness 0.02 }`,
  );
  for (const color of new Set(placed.flat().flatMap(({ values }) => [...new Set(values)]))) {
    const rgb = vector(
      rounded(
        channelsOf(color).map((byte) => byte / 255),
        1e4,
      ),
    );
    file.line(
      `#declare ${textureName(color)} = texture { pigment { color ${dialect.rgb} ${rgb} } finish { Surface } }`,
    );
  }
  placed.forEach(([triangles, segments, dots], i) => {
    file.line(`\n// "${plainName(meshes[i].name)}"\nunion {`);
    dialect.mesh(file, triangles);
    writeRods(file, segments, rodRadius, frame.steps);
    writeBalls(file, dots, dotRadius);
    file.line('}');
  });
  return file.toBytes();
}
