import type { Image } from '@fieldloom/core';
import { checkChoice, optionError } from '@fieldloom/core/internal';
import { differentiate, type AngleUnits, type GradientOptions } from './differentiate.js';
import { checkHeights, measuredImage } from './heights.js';
import { wantedOutputs } from './outputs.js';
import { resolveSpacing } from './spacing.js';

/** The images that {@link slope} can give. */
export type SlopeOutput = 'slope' | 'aspect';

/** Options of {@link slope}. */
export interface SlopeOptions<Output extends SlopeOutput = SlopeOutput> extends GradientOptions {
  /** The images to compute. Default: both. */
  readonly outputs?: readonly Output[];
  /** Default: degrees. */
  readonly slopeUnit?: 'degrees' | 'radians' | 'percent';
  /** Default: degrees. `quadrants` are 24 sectors of 15 degrees, with 1 centred on east and 7 on north. */
  readonly aspectUnit?: 'degrees' | 'radians' | 'quadrants';
  /** The way that the aspect points. Default: uphill. */
  readonly facing?: 'uphill' | 'downhill';
  /** The aspect of level ground, which may be NaN. Default: −1, or 25 for quadrants. */
  readonly flat?: number;
}

const TURNS = { degrees: 360, radians: 2 * Math.PI, percent: 0, quadrants: 24 };

function unitsOf({
  slopeUnit = 'degrees',
  aspectUnit = 'degrees',
  facing = 'uphill',
  flat,
}: SlopeOptions): AngleUnits {
  if (flat !== undefined && typeof flat !== 'number') throw optionError('flat', flat, 'a number');
  const sectors = aspectUnit === 'quadrants';
  return {
    slopeTurn: TURNS[checkChoice('slopeUnit', slopeUnit, ['degrees', 'radians', 'percent'])],
    aspectTurn: TURNS[checkChoice('aspectUnit', aspectUnit, ['degrees', 'radians', 'quadrants'])],
    sectors,
    downhill: checkChoice('facing', facing, ['uphill', 'downhill']) === 'downhill',
    flat: flat ?? (sectors ? 25 : -1),
  };
}

/**
 * The steepness and the direction of each band of heights. The aspect runs anticlockwise from east, with north at
 * the top, from 0 up to a full turn. A missing height gives NaN there and wherever the stencil reads it.
 */
export function slope<Output extends SlopeOutput = SlopeOutput>(
  image: Image,
  options: SlopeOptions<Output> = {},
): Record<Output, Image> {
  checkHeights(image);
  const units = unitsOf(options);
  const wanted = wantedOutputs(options.outputs, ['slope', 'aspect']);
  const { spacing, source } = resolveSpacing(image, options);
  const results = {
    ...(wanted.includes('slope') && { slope: measuredImage(source, 'the slope', options.limits) }),
    ...(wanted.includes('aspect') && { aspect: measuredImage(source, 'the aspect', options.limits) }),
  };
  differentiate(
    image,
    spacing,
    { units, slopes: results.slope?.data, aspects: results.aspect?.data },
    options,
  );
  return results as Record<SlopeOutput, Image>;
}
