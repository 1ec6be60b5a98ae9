import crc32 from 'crc-32'
import { randomLcg } from 'd3-random'
import { MAX_SUMMARIES } from './sweep'

interface Sampling {
  readonly distribution: 'normal' | 'lognormal' | 'uniform' | 'seeds'
  readonly mean: number
  readonly deviation: number
  readonly from: number
  readonly to: number
  readonly count: number
  readonly sampling: 'independent' | 'latin-hypercube'
  readonly seed: number
}

/** `stream` tells apart the nodes that have one seed, so that their values are independent. */
export function randomValues(params: Sampling, stream: string): number[] {
  const { distribution, count, sampling, seed } = params
  if (distribution === 'seeds') return Array.from({ length: count }, (_, k) => seed * MAX_SUMMARIES + k)
  const quantile = quantileOf(params)
  const source = randomLcg(crc32.str(`${seed} ${stream}`) >>> 0)
  // Never 0 or 1, where a quantile may be infinite.
  const random = (): number => source() + 2 ** -33
  const shares = sampling === 'independent' ? Array.from({ length: count }, random) : stratified(count, random)
  const values = new Set<number>()
  for (const share of shares) {
    // Rounded, so that every engine gives the same. A run is known by its values, so no two may be equal.
    let value = Number(quantile(share).toPrecision(13))
    while (values.has(value)) value += 1e-13 * Math.abs(value) || Number.MIN_VALUE
    if (!Number.isFinite(value)) throw new Error('These values are too large to compute with. Check the units.')
    values.add(value)
  }
  return [...values]
}

/** One number from each of `count` equal parts of (0, 1), in a random order (Fisher and Yates). */
function stratified(count: number, random: () => number): number[] {
  const shares: number[] = []
  for (let k = 0; k < count; k++) {
    const place = Math.floor(random() * (k + 1))
    shares[k] = shares[place]
    shares[place] = (k + random()) / count
  }
  return shares
}

function quantileOf({ distribution, mean, deviation, from, to }: Sampling): (share: number) => number {
  const [spread, size] = distribution === 'uniform' ? [Math.abs(to - from), from] : [deviation, mean]
  if (!(spread > 1e-6 * Math.abs(size)))
    throw new Error('These values would differ by less than a millionth. Widen their spread, or use value.number.')
  if (distribution === 'uniform') return (share) => from + share * (to - from)
  if (distribution === 'normal') return (share) => mean + deviation * normalQuantile(share)
  if (!(mean > 0)) throw new Error('A lognormal value is positive. Give it a mean above zero, or choose normal.')
  const variance = Math.log1p((deviation / mean) ** 2)
  return (share) => mean * Math.exp(Math.sqrt(variance) * normalQuantile(share) - variance / 2)
}

/** Newton's method from 0, which cannot overshoot, on Φ(x) = ½ + φ(x) (x + x³/3 + x⁵/15 + …) (Marsaglia 2004). */
export function normalQuantile(share: number): number {
  let x = 0
  for (let round = 0, step = 1; round < 40 && Math.abs(step) > 1e-9; round++) {
    let sum = x
    for (let term = x, n = 3; Math.abs(term) > 1e-17 * Math.abs(sum); n += 2) sum += term *= (x * x) / n
    x += step = (share - 0.5) * Math.sqrt(2 * Math.PI) * Math.exp((x * x) / 2) - sum
  }
  return x
}
