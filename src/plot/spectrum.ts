import FFT from 'fft.js'
import { indexAt, interpolant, magnitudeOf, type Values } from './time-series'

export interface Peak {
  readonly frequency: number
  readonly amplitude: number
}

/** A steady sine shows with its own amplitude. The mean and a steady drift are left out. */
export interface Spectrum {
  /** Even, from 0, in cycles per unit of time. */
  readonly frequencies: Float64Array
  readonly amplitudes: Float64Array
  /** The highest. There is none if the values do not oscillate. */
  readonly peak?: Peak
}

const FEWEST_POINTS = 8
/** With fewer cycles, a peak merges with its mirror image at the negative frequency. */
const FEWEST_CYCLES = 2.25
/** With fewer, that image still pulls the peak aside, so a sine is fitted to find the frequency. */
const FEW_CYCLES = 10
/** A peak below this share of the largest amplitude may be only a side lobe of a slow change. */
const LEAST_PEAK = 0.2
/** An amplitude below this share of the values is the noise of the solver. */
const NOISE = 1e-9

const powerOfTwo = (least: number): number => 2 ** Math.ceil(Math.log2(least))

/** Of the values from the time `from` on. They are resampled at even times, and multiplied by Hann's window. */
export function spectrumOf(times: Values, values: Values, from: number): Spectrum {
  const points = times.length - indexAt(times, from)
  if (points < FEWEST_POINTS) return { frequencies: new Float64Array(), amplitudes: new Float64Array() }
  const start = Math.max(from, times[0])
  const [duration, count] = [times[times.length - 1] - start, powerOfTwo(Math.max(points, 4096))]
  const valueAt = interpolant(times, values)
  const samples = new Float64Array(count).map((_, i) => valueAt(start + (duration * i) / count))
  const window = samples.map((_, i) => Math.sin((Math.PI * i) / count) ** 2)
  const weight = count / 2

  // Padding with zeros puts several frequencies on each lobe.
  const padding = count > 2 ** 14 ? 2 : 8
  const [padded, transform] = [new Float64Array(padding * count), new Float64Array(2 * padding * count)]
  const swings = detrended(samples, window)
  padded.set(swings.map((value, i) => value * window[i]))
  new FFT(padded.length).realTransform(transform, padded)

  // The steps tell nothing of a cycle that is shorter than two of them.
  const frequencies = new Float64Array(Math.floor((padding * points) / 2)).map((_, k) => k / (padding * duration))
  const amplitudes = frequencies.map((_, k) => (2 * Math.hypot(transform[2 * k], transform[2 * k + 1])) / weight)
  const least = Math.max(LEAST_PEAK * magnitudeOf(amplitudes), NOISE * magnitudeOf(samples))
  const peak = highestPeak(amplitudes, frequencies[1], Math.ceil(FEWEST_CYCLES * padding))
  if (!peak || peak.amplitude <= least) return { frequencies, amplitudes }
  const cycles = peak.frequency * duration
  const frequency = (cycles < FEW_CYCLES ? fittedCycles(swings, window, cycles) : cycles) / duration
  return { frequencies, amplitudes, peak: { ...peak, frequency } }
}

const dot = (a: Float64Array, b: Float64Array, weights: Float64Array): number =>
  weights.reduce((sum, weight, i) => sum + weight * a[i] * b[i], 0)

/** The cycles of the sine that fits the samples best in least squares: one step of Newton's method from a close guess. */
function fittedCycles(samples: Float64Array, weights: Float64Array, guess: number): number {
  const spacing = 0.02
  const [before, at, after] = [-1, 0, 1].map((k) => {
    const angles = samples.map((_, i) => 2 * Math.PI * (guess + k * spacing) * (i / samples.length - 0.5))
    // About the middle, the cosine and the sine are orthogonal, so each explains its own share.
    const waves = [Math.cos, Math.sin].map((wave) => detrended(angles.map(wave), weights))
    return waves.reduce((sum, wave) => sum + dot(samples, wave, weights) ** 2 / dot(wave, wave, weights), 0)
  })
  const shift = (spacing * (before - after)) / (2 * (before - 2 * at + after))
  return Math.abs(shift) < 0.25 ? guess + shift : guess
}

/** Less the straight line that fits them best, with weights that are symmetric about the middle. */
function detrended(samples: Float64Array, weights: Float64Array): Float64Array {
  const ramp = samples.map((_, i) => i - samples.length / 2)
  const [mean, slope] = [samples.map(() => 1), ramp].map(
    (shape) => dot(samples, shape, weights) / dot(shape, shape, weights),
  )
  return samples.map((value, i) => value - mean - slope * ramp[i])
}

/** The main lobe is nearly a Gaussian, so the top is that of a parabola through three logarithms. */
function highestPeak(amplitudes: Float64Array, spacing: number, first: number): Peak | undefined {
  let highest: Peak | undefined
  for (let k = first; k < amplitudes.length - 1; k++) {
    if (!(amplitudes[k] > amplitudes[k - 1] && amplitudes[k] >= amplitudes[k + 1])) continue
    const [before, at, after] = amplitudes.subarray(k - 1, k + 2).map(Math.log)
    const shift = (before - after) / (2 * (before - 2 * at + after))
    const amplitude = Math.exp(at - ((before - after) * shift) / 4)
    if (amplitude > (highest?.amplitude ?? 0)) highest = { frequency: (k + shift) * spacing, amplitude }
  }
  return highest
}
