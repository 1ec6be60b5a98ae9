import { cellOf, pointOf } from '../../mesh/mesh'
import { cornersOf } from '../../mesh/shapes'
import { length3, unitAxis, vec3, type Vec3 } from '../../mesh/vec3'
import { serendipity } from '../interpolation/interpolation'
import type { Condition } from '../model/condition'
import type { Discretization } from '../model/discretization'
import { Loading } from '../model/loading'

interface Symbols {
  readonly source: string
  readonly kind: 'hold' | 'clamp' | 'force' | 'moment' | 'motion'
  readonly points: readonly number[]
  readonly vectors: readonly number[]
}

type Arrow = readonly [node: number, vector: Vec3]

/** The corners of an eight-node element take negative shares of a load. Drawn so, they would seem to oppose it. */
class DrawnLoading extends Loading {
  override addLoad(node: number, load: readonly number[], weight: number): void {
    super.addLoad(node, load, Math.abs(weight), true)
  }
}

/** What each condition holds and loads. One that is at fault does not keep the others from being drawn. */
export function symbolsOf(
  discretization: Discretization,
  conditions: readonly Condition[],
): { symbols: Symbols[]; faults: Map<string, string> } {
  const loading = new DrawnLoading(discretization.dofs)
  const faults = new Map<string, string>()
  const ordered = conditions.toSorted((a, b) => Number(b.prevails ?? false) - Number(a.prevails ?? false))
  const symbols = ordered.flatMap((condition) => {
    loading.scaled.fill(0)
    loading.followers.length = 0
    try {
      condition.apply(discretization, loading)
    } catch (error) {
      faults.set(condition.source, (error as Error).message)
    }
    return read(discretization, loading, condition.source)
  })
  return { symbols, faults }
}

function read(
  { mesh, dofs, blocks }: Discretization,
  { prescribed, scaled, followers }: Loading,
  source: string,
): Symbols[] {
  const nodes = dofs.nodes()
  const atRest = new Float64Array(dofs.count + 2).fill(1, dofs.count)
  const resisting = new Float64Array(dofs.count)
  for (const follower of followers) follower.addForces(atRest, resisting)

  // A follower's shares cannot be turned round, so the corners of eight-node elements go without its arrows.
  const corners = blocks.flatMap((block) => (block.interpolation === serendipity ? [...block.cells] : []))
  for (const node of followers.length > 0 ? corners.flatMap((cell) => cornersOf(cellOf(mesh, cell))) : [])
    for (const c of [0, 1, 2]) resisting[dofs.find(node, c)] = 0

  const load = (unknown: number): number => scaled[unknown] - resisting[unknown] || 0
  const prescribedValue = (unknown: number): number | undefined =>
    prescribed.get(unknown)?.source === source ? prescribed.get(unknown)?.value : undefined
  const vectors = (first: number, valueOf: (unknown: number) => number | undefined): Arrow[] =>
    nodes
      .map((node): Arrow => [node, vec3([0, 1, 2].map((c) => valueOf(dofs.find(node, first + c)) ?? 0))])
      .filter(([, vector]) => length3(vector) > 0)
  const motions = [...vectors(0, prescribedValue), ...vectors(3, prescribedValue)]
  const held = (first: number): Arrow[] =>
    nodes.flatMap((node) =>
      [0, 1, 2].filter((c) => prescribedValue(dofs.find(node, first + c)) === 0).map((c): Arrow => [node, unitAxis(c)]),
    )
  const kinds: [Symbols['kind'], Arrow[]][] = [
    ['hold', motions.length > 0 ? [] : held(0)],
    ['clamp', held(3)],
    ['motion', motions],
    ['force', vectors(0, load)],
    ['moment', vectors(3, load)],
  ]
  return kinds
    .filter(([, arrows]) => arrows.length > 0)
    .map(([kind, arrows]) => {
      // A nodal load's size tells more of the cells around it than of the load, so only its direction is drawn.
      const longest = arrows.reduce((most, [, vector]) => Math.max(most, length3(vector)), 0)
      const drawn = (vector: Vec3): number[] => vector.map((x) => x / (kind === 'motion' ? longest : length3(vector)))
      const points = arrows.flatMap(([node]) => pointOf(mesh, node))
      return { source, kind, points, vectors: arrows.flatMap(([, vector]) => drawn(vector)) }
    })
}
