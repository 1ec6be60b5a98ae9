/** A flat drawing of a small model, as the 3D view first shows it. It hides no lines, and needs no three.js. */
import type { Preview } from '../../graph/preview'
import { OBLIQUE, symbolSize, type KINDS } from './model-style'
import { tessellate } from './tessellate'

export interface Sketch {
  /** The `viewBox`, and the data of SVG paths. */
  readonly box: string
  readonly surface: string
  readonly edges: string
  readonly symbols: readonly { readonly kind: keyof typeof KINDS; readonly outline: string }[]
}

type Point = readonly [x: number, y: number]

const [EAST, NORTH, UP] = OBLIQUE.map((x) => x / Math.hypot(...OBLIQUE))
const LEVEL = Math.hypot(EAST, NORTH)

function projected(points: ArrayLike<number>): Point[] {
  return Array.from({ length: points.length / 3 }, (_, k) => {
    const [x, y, z] = [0, 1, 2].map((c) => points[3 * k + c])
    return [(EAST * y - NORTH * x) / LEVEL, (UP * (EAST * x + NORTH * y)) / LEVEL - LEVEL * z]
  })
}

const ring = (along: number, across: number): Point[] =>
  Array.from({ length: 12 }, (_, k) => [along * Math.cos((k * Math.PI) / 6), across * Math.sin((k * Math.PI) / 6)])
// prettier-ignore
const arrow = (tip: number): Point[] =>
  [[tip, 0], [tip - 0.8, 0.26], [tip - 0.8, 0], [tip - 2.6, 0], [tip - 0.8, 0], [tip - 0.8, -0.26]]

/** Along the symbol's direction and across it, from its node. */
// prettier-ignore
const OUTLINES: Record<keyof typeof KINDS, Point[]> = {
  hold: [[0, 0], [-0.8, 0.3], [-0.8, -0.3]],
  clamp: ring(0.18, 0.36),
  force: arrow(0),
  moment: arrow(2.6),
  motion: arrow(2.6),
  probe: ring(0.16, 0.16),
}

const polygon = (corners: readonly Point[]): string => `M${corners.join(' ')}z`

/** Nothing for a volume, whose far side would show through. */
export function sketchOf({ geometry, symbols, probes = [] }: Preview): Sketch | undefined {
  if (geometry.blocks.some(({ shape }) => /hedron|wedge/.test(shape))) return undefined
  const { triangles, edges } = tessellate(geometry)
  const points = projected(geometry.points)
  const [low, high] = [Math.min, Math.max].map((end) =>
    [0, 1].map((c) => points.reduce((most, point) => end(most, point[c]), points[0][c])),
  )
  const size = Math.hypot(high[0] - low[0], high[1] - low[1])
  const runs = (numbers: readonly number[], length: number): Point[][] =>
    Array.from({ length: numbers.length / length }, (_, k) =>
      numbers.slice(k * length, (k + 1) * length).map((point) => points[point]),
    )
  // Triangles that overlap would cancel if they were wound in opposite senses.
  const clockwise = ([a, b, c]: Point[]): Point[] =>
    (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]) ? [a, b, c] : [a, c, b]
  const dots = probes.map(({ points }) => ({
    kind: 'probe' as const,
    points,
    vectors: points.map((_, i) => +(i % 3 === 2)),
  }))
  return {
    box: [...low.map((x) => x - 0.13 * size), ...high.map((x, c) => x - low[c] + 0.26 * size)].join(' '),
    surface: runs(triangles, 3).map(clockwise).map(polygon).join(''),
    edges: runs(edges, 2).map(polygon).join(''),
    symbols: [...symbols, ...dots].map(({ kind, points, vectors }) => {
      const [places, directions] = [points, vectors].map(projected)
      const scale = 0.85 * size * symbolSize(places.length)
      const outlines = places.map(([x, y], k) => {
        const [u, v] = directions[k].map((c) => scale * c)
        return OUTLINES[kind].map(([along, across]): Point => [x + along * u - across * v, y + along * v + across * u])
      })
      return { kind, outline: outlines.map(polygon).join('') }
    }),
  }
}
