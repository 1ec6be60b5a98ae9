import { recipes } from '../../autodiff/recipe'
import { nominalPointOf } from '../../mesh/mesh'
import { formatPoint, type Vec3 } from '../../mesh/vec3'
import { TapedTerm } from '../assembly/taped-term'
import type { Parametrization } from '../frames/frame'
import { Quaternions } from '../frames/quaternions'
import { onlyFrameAt, unknownsOf } from '../loads/moments'
import type { Condition } from '../model/condition'
import type { Discretization } from '../model/discretization'
import type { Loading } from '../model/loading'
import { SOLID } from '../model/physics'
import type { Axes } from './axes'
import { Springs } from './springs'

export interface SpringOptions {
  readonly source: string
  readonly where: string
  /** Along each of the axes, and about each. */
  readonly stiffness: readonly number[]
  readonly rotational: readonly number[]
  readonly axes: Axes
}

interface Spring {
  readonly node: number
  readonly direction: Vec3
  readonly stiffness: number
}

/** Linear springs from each selected node to the ground. They keep their directions. */
export function pointSprings({ source, where, stiffness, rotational, axes }: SpringOptions): Condition {
  const all = [...stiffness, ...rotational]
  if (all.some((value) => value < 0)) throw new Error('A spring cannot have a negative stiffness. Make it 0 or more.')
  if (all.every((value) => value === 0))
    throw new Error('Every stiffness is 0, so these springs hold nothing. Give one a value.')
  return {
    source,
    where,
    apply(discretization, loading) {
      discretization.require(SOLID, 'A spring', where)
      const springsOf = (stiffnesses: readonly number[]): Spring[] =>
        discretization.points(where).flatMap((nodes) =>
          nodes.flatMap((node) => {
            const point = nominalPointOf(discretization.mesh, node)
            return axes(point).flatMap((direction, c) => {
              if (stiffnesses[c] === 0) return []
              if (direction) return { node, direction, stiffness: stiffnesses[c] / nodes.length }
              throw new Error(
                `${formatPoint(point)} is on the axis, where this direction is not defined. Leave it out of the selection.`,
              )
            })
          }),
        )
      addTranslational(discretization, loading, springsOf(stiffness))
      addRotational(discretization, loading, springsOf(rotational))
    },
  }
}

function addTranslational(discretization: Discretization, loading: Loading, springs: readonly Spring[]): void {
  if (springs.length === 0) return
  const unknowns = discretization.motionOf(springs.map(({ node }) => node))
  const rows = Float64Array.from(springs.flatMap(({ direction }) => discretization.componentsOf(direction)))
  loading.addFoundation(
    new Springs(
      rows.length / springs.length,
      unknowns,
      rows,
      springs.map(({ stiffness }) => stiffness),
      (k, v) => v[k] ?? 0,
    ),
  )
  for (const { node, direction } of springs) loading.addFoundationDirection([node], direction)
}

/** ½ k (axis · θ)², with θ the rotation vector. */
const rotationalRecipe = recipes(({ field, rotationOf }: Parametrization) => {
  const tape = new Quaternions()
  const coordinates = tape.unknown(field.components.length)
  const [normal, axis, [stiffness]] = [3, 3, 1].map((count) => tape.constant(count))
  const angle = [tape.dot(axis, rotationOf(tape, coordinates, normal))]
  const stresses = tape.times(stiffness, angle)
  return { tape, forces: tape.work(angle, stresses), stresses, symmetric: true, driven: true }
})

function addRotational(discretization: Discretization, loading: Loading, springs: readonly Spring[]): void {
  const instances = springs.map(({ node, direction, stiffness }) => {
    const frame = onlyFrameAt(discretization, node, 'A rotational spring')
    loading.rotationSprings.set(node, [...(loading.rotationSprings.get(node) ?? []), direction])
    loading.tally.nodes.add(node)
    const constants = [...(frame.normal ?? [0, 0, 0]), ...direction, stiffness]
    return { recipe: rotationalRecipe(frame.parametrization), unknowns: unknownsOf(frame), constants }
  })
  loading.addSprings(...TapedTerm.byRecipe(instances))
}
