import crc32 from 'crc-32'
import { randomLcg, randomNormal } from 'd3-random'
import type { Vec3 } from './vec3'

const WAVES = 500

/**
 * A Gaussian random field in space, with mean 0, variance 1 and the correlation exp(−r² / length²) at a distance r.
 *
 * It is a sum of plane waves whose wave vectors are drawn from the spectrum of that correlation, which is normal with
 * the deviation √2 / length (Kraichnan 1970). It therefore needs no grid, and is the same on any mesh.
 */
export function randomField(seed: number, length: number): (point: Vec3) => number {
  // Neighbouring seeds would start the generator on neighbouring numbers.
  const normal = randomNormal.source(randomLcg(crc32.str(`field ${seed}`) >>> 0))()
  const waves = Array.from({ length: WAVES }, () => {
    const [kx, ky, kz] = [normal(), normal(), normal()].map((k) => (Math.SQRT2 * k) / length)
    const [cosine, sine] = [normal(), normal()]
    return { kx, ky, kz, height: Math.hypot(cosine, sine) / Math.sqrt(WAVES), phase: Math.atan2(sine, cosine) }
  })
  return ([x, y, z]) => {
    let sum = 0
    for (const { kx, ky, kz, height, phase } of waves) sum += height * Math.cos(kx * x + ky * y + kz * z - phase)
    return sum
  }
}
