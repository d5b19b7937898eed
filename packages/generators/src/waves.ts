import { checkChoice, checkFinite } from '@fieldloom/core/internal';
import { checkPositive, generate, pointsOf, type Generated, type GeneratorOptions } from './output.js';

/** Options of signals that have a frequency. */
interface WaveOptions<Complex extends boolean> extends GeneratorOptions<Complex> {
  /** Samples per second. Default: 1. */
  readonly rate?: number;
  /** Default: 1. */
  readonly amplitude?: number;
  /** In hertz. Default: a 32nd of the rate. */
  readonly frequency?: number;
  /** The signal is zero for this many samples, and starts after them. Default: 0. */
  readonly delay?: number;
}

/** The amplitude, and the turns of phase after a number of samples. */
function waveOf(
  options: WaveOptions<boolean>,
  rate: number,
): { amplitude: number; turns: (samples: number) => number } {
  const frequency = checkFinite('frequency', options.frequency ?? rate / 32);
  if (Math.abs(frequency) > rate / 2) {
    options.onWarning?.({
      code: 'lossy',
      message: `The frequency, ${frequency}, is over half the rate, ${rate}, so the samples show a lower one.`,
    });
  }
  return {
    amplitude: checkFinite('amplitude', options.amplitude ?? 1),
    turns: (samples) => (samples * frequency) / rate,
  };
}

/** The angle in radians that is left after whole turns. Dropping them first keeps a long signal accurate. */
function angleOf(turns: number): number {
  return 2 * Math.PI * (turns - Math.round(turns));
}

/** Options of {@link sinusoid}. */
export interface SinusoidOptions<Complex extends boolean = boolean> extends WaveOptions<Complex> {
  /** In radians. Default: 0. */
  readonly phase?: number;
  /** With `radians`, the frequency is in radians per sample, and the rate is not used. Default: `hertz`. */
  readonly sampling?: 'hertz' | 'radians';
}

/**
 * A cos(2π i f / rate + phase) at sample i; as a complex signal, the sine is its imaginary part.
 *
 * @example
 * const tone = sinusoid({ frequency: 440, rate: 48000, points: 48000 });
 */
export function sinusoid<Complex extends boolean = false>(
  options: SinusoidOptions<Complex> = {},
): Generated<Complex> {
  const inRadians = checkChoice('sampling', options.sampling ?? 'hertz', ['hertz', 'radians']) === 'radians';
  const { amplitude, turns } = waveOf(
    options,
    inRadians ? 2 * Math.PI : checkPositive('rate', options.rate ?? 1, true),
  );
  const phase = checkFinite('phase', options.phase ?? 0);
  return generate(
    options,
    (i) => amplitude * Math.cos(angleOf(turns(i)) + phase),
    (i) => amplitude * Math.sin(angleOf(turns(i)) + phase),
  );
}

/** Options of {@link sinc}. */
export interface SincOptions<Complex extends boolean = boolean> extends WaveOptions<Complex> {
  /** Where the peak lies, before any delay: at sample floor(points / 2), or at 0. Default: `center`. */
  readonly align?: 'center' | 'left';
}

/** A sin(u) / u with u = 2π f (i - centre) / rate. As a complex signal, its imaginary part is zero. */
export function sinc<Complex extends boolean = false>(
  options: SincOptions<Complex> = {},
): Generated<Complex> {
  const { amplitude, turns } = waveOf(options, checkPositive('rate', options.rate ?? 1, true));
  const centre =
    checkChoice('align', options.align ?? 'center', ['center', 'left']) === 'left'
      ? 0
      : Math.floor(pointsOf(options) / 2);
  return generate(options, (i) => {
    const fromPeak = turns(i - centre);
    return fromPeak === 0 ? amplitude : (amplitude * Math.sin(angleOf(fromPeak))) / (2 * Math.PI * fromPeak);
  });
}
