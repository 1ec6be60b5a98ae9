import { pointOf } from '../../mesh/mesh'
import { add, length3, times, vec3, type Vec3 } from '../../mesh/vec3'
import type { Dirichlet, DirichletSet } from '../constraints/dirichlet'
import type { Condition } from '../model/condition'
import type { Discretization } from '../model/discretization'
import { Loading } from '../model/loading'
import { Tally } from '../model/tally'
import { inOrder } from '../stages/gather'

interface Symbols {
  readonly source: string
  readonly kind: 'hold' | 'clamp' | 'force' | 'moment' | 'motion'
  readonly points: readonly number[]
  readonly vectors: readonly number[]
}

type Arrow = readonly [node: number, vector: Vec3]

/** The corners of an eight-node element take negative shares of a load. Drawn so, they would seem to oppose it. */
class DrawnTally extends Tally {
  override addLoad(node: number, load: readonly number[], weight: number): void {
    super.addLoad(node, load, Math.abs(weight), true)
  }
}

/** What each condition holds and loads. One that is at fault does not keep the others from being drawn. */
export function symbolsOf(
  discretization: Discretization,
  conditions: readonly Condition[],
): { symbols: Symbols[]; outlines: number[][]; faults: Map<string, string> } {
  const loading = new Loading(discretization)
  const faults = new Map<string, string>()
  const symbols = inOrder(conditions).flatMap((condition) => {
    loading.tally = new DrawnTally(condition.source, discretization)
    try {
      condition.apply(discretization, loading)
    } catch (error) {
      faults.set(condition.source, (error as Error).message)
    }
    return read(discretization, loading)
  })
  return { symbols, outlines: loading.interactions?.outlines() ?? [], faults }
}

function read({ mesh }: Discretization, { translations, rotations, tally }: Loading): Symbols[] {
  const { source, loads = [] } = tally
  const nonZero = (arrows: readonly Arrow[]): Arrow[] =>
    arrows.filter(([, vector]) => length3(vector) > 0).sort(([a], [b]) => a - b)
  const own = (set: DirichletSet, node: number): Dirichlet[] => set.at(node).filter((each) => each.source === source)
  const driven = (set: DirichletSet): Arrow[] =>
    nonZero(
      [...tally.nodes].map((node) => [
        node,
        own(set, node).reduce<Vec3>((sum, { direction, value }) => add(sum, times(direction, value)), [0, 0, 0]),
      ]),
    )
  const held = (set: DirichletSet): Arrow[] =>
    nonZero(
      [...tally.nodes].flatMap((node) =>
        own(set, node).map(({ direction, value }): Arrow => [node, times(direction, Number(value === 0))]),
      ),
    )
  const loaded = (first: number): Arrow[] => nonZero([...loads].map(([node, load]) => [node, vec3(load, first)]))
  const motions = [...driven(translations), ...driven(rotations)]
  const kinds: [Symbols['kind'], Arrow[]][] = [
    ['hold', motions.length > 0 ? [] : held(translations)],
    ['clamp', held(rotations)],
    ['motion', motions],
    ['force', loaded(0)],
    ['moment', loaded(3)],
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
