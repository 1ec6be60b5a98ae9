import { pointOf, sizeOf } from '../../mesh/mesh'
import { dot3, formatPoint, subtract, type Vec3 } from '../../mesh/vec3'
import { COINCIDENT } from '../../mesh/weld'
import { combinePoints, integrationPoints, spanned } from '../interpolation/geometry'
import { widthOf } from '../loads/loads'
import type { Condition } from '../model/condition'
import { SOLID } from '../model/physics'
import { unit } from './axes'
import { productOf, Springs, type SpringLaw } from './springs'

export interface Contact {
  readonly source: string
  readonly where: string
  /** A point of the plane, and its normal towards the body. */
  readonly point: Vec3
  readonly normal: Vec3
  /** η, a force. */
  readonly softness: number
}

/** The gap that a node which touches the plane is given, as a share of the mesh's size. The law needs one. */
const LEAST_GAP = 1e-4

/**
 * Frictionless contact of nodes with a rigid plane, smoothed into the hyperbola (R + η) h = η δ of Elhage-Hussein,
 * Potier-Ferry and Damil (2000). Its second branch has a negative gap h. There the force is not a number, so that no
 * solver can accept such a point.
 */
export function contact({ source, where, point, softness, ...plane }: Contact): Condition {
  const normal = unit('normal', plane.normal)
  return {
    source,
    where,
    apply(discretization, loading) {
      discretization.require(SOLID, 'Contact')
      const [nodes, least] = [discretization.nodes(where), LEAST_GAP * sizeOf(discretization.mesh)]
      const gaps = nodes.map((node) => dot3(subtract(pointOf(discretization.mesh, node), point), normal))
      const inside = gaps.findIndex((gap) => gap < -1e-2 * least)
      if (inside >= 0) {
        throw new Error(
          `${formatPoint(pointOf(discretization.mesh, nodes[inside]))} starts behind the plane. Move the plane, or turn its normal towards the body.`,
        )
      }
      if (gaps.some((gap) => gap < least)) {
        loading.diagnostics.push({
          level: 'note',
          source,
          text: `Nodes that touch the plane were given a gap of ${Number(least.toPrecision(3))}.`,
        })
      }
      // With v = h − δ, the force −R satisfies f (δ + v) = η v.
      const law: SpringLaw = (k, v, f, spring) => {
        const gap = Math.max(gaps[spring], least) + v[0]
        return gap > 0 ? (softness * (v[k] ?? 0) - productOf(k, f.slice(0, k), v)) / gap : NaN
      }
      const rows = Float64Array.from(nodes.flatMap(() => discretization.componentsOf(normal)))
      // The nodes of a refined model share the softness of those that it was given for.
      const share = discretization.unrefined.nodes(where).length / nodes.length
      loading.addFoundation(
        new Springs(
          rows.length / nodes.length,
          discretization.motionOf(nodes),
          rows,
          nodes.map(() => share),
          law,
        ),
      )
      loading.addFoundationDirection(nodes, normal)
    },
  }
}

export interface FoundationOptions {
  readonly source: string
  readonly where: string
  readonly direction: Vec3
  /** k₁, k₂ and k₃ of the pressure k₁ v − k₂ v² − k₃ v³, with v the displacement along the direction. */
  readonly stiffness: number
  readonly softening: number
  readonly cubicSoftening: number
  /** One that only pushes touches the drawn shape, or is a floor through `point`. */
  readonly acts?: 'both-ways' | 'pushes' | 'floor'
  readonly point?: Vec3
  /** η, the pressure at the first touch. With 0 it is chosen. */
  readonly softness?: number
}

/** The chosen η is the pressure of an indentation of this share of the mesh's size. */
const ROUNDING = 1e-6

/**
 * The pressure k max(0, w) of an indentation w = v − gap. That has no series at w = 0, so it is smoothed into the positive
 * root of f (f − k w) = η². What that adds in the drawn shape is taken off again, or an unloaded body would float away.
 */
function oneSided(stiffness: number, softness: number, gaps: readonly number[]): SpringLaw {
  const excessAt = (plain: number): number => (2 * softness ** 2) / (Math.hypot(plain, 2 * softness) + Math.abs(plain))
  return (k, v, f, spring) => {
    const [plain, shift] = [stiffness * (v[0] - gaps[spring]), excessAt(stiffness * gaps[spring])]
    if (k === 0) return Math.max(0, plain) + (excessAt(plain) - shift)
    const below = [f[0] + shift, ...f.slice(1, k)]
    return (stiffness * productOf(k, below, v) - productOf(k, below, below)) / Math.hypot(plain, 2 * softness)
  }
}

/** A Winkler foundation under the selected cells, or under the selected faces of a solid. */
export function foundation({
  source,
  where,
  stiffness,
  softening,
  cubicSoftening,
  acts = 'both-ways',
  point: floor = [0, 0, 0],
  softness = 0,
  ...options
}: FoundationOptions): Condition {
  if (acts !== 'both-ways' && (softening !== 0 || cubicSoftening !== 0))
    throw new Error('A foundation that only pushes cannot soften. Set both softenings to 0, or acts to both-ways.')
  const direction = unit('direction', options.direction)
  const law: SpringLaw = (k, v) => {
    const cube =
      cubicSoftening === 0
        ? 0
        : productOf(
            k,
            v,
            Array.from({ length: k + 1 }, (_, r) => productOf(r, v, v)),
          )
    return stiffness * (v[k] ?? 0) - softening * productOf(k, v, v) - cubicSoftening * cube
  }
  return {
    source,
    where,
    apply(discretization, loading) {
      discretization.require(SOLID, 'A foundation')
      const [{ mesh, blocks }, along] = [discretization, discretization.componentsOf(direction)]
      const [isSolid, size] = [blocks.some((block) => block.isContinuum), sizeOf(mesh)]
      for (const patch of isSolid ? discretization.surfaces(where) : discretization.elements(where)) {
        const { interpolation, elements } = patch
        const nodes = elements.flatMap((element) => Array.from(element))
        const pointsOf = integrationPoints(mesh, interpolation)
        const points = elements.flatMap((own) =>
          pointsOf(own).map((point) => ({
            ...point,
            width: widthOf(mesh, patch, point, own),
            place: combinePoints(mesh, own, point.values),
          })),
        )
        const rows = Float64Array.from(
          points.flatMap(({ values }) => values.flatMap((value) => along.map((d) => value * d))),
        )
        const sizes = points.map(({ weight, tangents, width }) => weight * spanned(tangents) * width)
        const gaps = points
          .map(({ place }) => (acts === 'floor' ? dot3(subtract(floor, place), direction) : 0))
          .map((gap) => (Math.abs(gap) < COINCIDENT * size ? 0 : gap))
        const own = acts === 'both-ways' ? law : oneSided(stiffness, softness || ROUNDING * stiffness * size, gaps)
        loading.addFoundation(
          new Springs(along.length * interpolation.nodes.length, discretization.motionOf(nodes), rows, sizes, own),
        )
        loading.addFoundationDirection(nodes, direction)
      }
    },
  }
}
