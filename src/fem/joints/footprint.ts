import { nominalMesh, pointOf } from '../../mesh/mesh'
import { add, cross, dot3, length3, normalize, subtract, times, type Vec3 } from '../../mesh/vec3'
import { equationRecipes, type Equation } from '../constraints/equation'
import { constraintMoment } from '../dofs/fields'
import { blendForms } from '../dofs/linear-form'
import { nodesOfElement, type Domain } from '../elements/part'
import { SMOOTH, type Frame, type Parametrization } from '../frames/frame'
import { meanFrame } from '../frames/mean-frame'
import { combinePoints } from '../interpolation/geometry'
import { gaussRule } from '../interpolation/interpolation'
import type { Locator } from '../interpolation/locate'
import { stayParallel } from './equations'
import { displacementAt, type BlockPoint } from './incidence'

/** A member that meets a smooth surface at one point. */
export interface Foot {
  readonly frame: Frame
  /** From `sectionAt`. */
  readonly section: readonly Vec3[]
  /** The surface there. */
  readonly base: BlockPoint
  readonly baseFrame: Frame
}

interface Sample extends BlockPoint {
  readonly point: Vec3
  readonly weight: number
  readonly frame: Frame
}

/**
 * A surface resists no spin about its normal at a point, and a moment at a point bends it without bound. So the member
 * turns with the patch that its section covers: it tilts as the mean normal does, and spins as the points of the patch
 * do on average.
 */
export function footEquations(domain: Domain, surfaces: Locator, foot: Foot): Equation[] {
  const samples = samplesUnder(domain, surfaces, foot)
  const mean = meanFrame(sharesOf(samples), (k) => samples[k].frame)
  const normal = mean.normal ?? [0, 0, 1]
  // At a corner that points along the member, the whole section lies outside the surface.
  const isPoint = offsetsOf(samples).every(
    (offset) => length3(offset) < 0.05 * length3(add(foot.section[0], foot.section[1])),
  )
  const spun = isPoint ? cornersOf(domain, foot) : samples
  return [...stayParallel(foot.frame, mean, normal), spinWith(domain, foot.frame, spun, normal, mean.stiffness)]
}

function samplesUnder({ mesh }: Domain, surfaces: Locator, { base, section, baseFrame }: Foot): Sample[] {
  const { block, element, xi } = base
  const centre = combinePoints(
    nominalMesh(mesh),
    nodesOfElement(block, element),
    block.interpolation.evaluate(xi).values,
  )
  const isAlike = ({ parametrization, normal }: Frame): boolean =>
    parametrization === baseFrame.parametrization &&
    Math.abs(dot3(normal ?? [0, 0, 0], baseFrame.normal ?? [0, 0, 0])) > SMOOTH
  return gaussRule(2, 3).flatMap(({ xi: [a, b], weight }) =>
    surfaces
      .locate(add(centre, add(times(section[0], a), times(section[1], b))))
      .flatMap((location) => {
        const frame = location.block.frameAt?.(location.element, location.xi)
        return frame && isAlike(frame) ? [{ ...location, weight, frame }] : []
      })
      .slice(0, 1),
  )
}

const cornersOf = ({ mesh }: Domain, { base, baseFrame }: Foot): Sample[] =>
  Array.from(nodesOfElement(base.block, base.element), (node, i) => ({
    ...base,
    xi: base.block.interpolation.nodes[i],
    point: pointOf(mesh, node),
    weight: 1,
    frame: baseFrame,
  }))

function sharesOf(samples: readonly Sample[]): number[] {
  const total = samples.reduce((sum, { weight }) => sum + weight, 0)
  return samples.map(({ weight }) => weight / total)
}

function offsetsOf(samples: readonly Sample[]): Vec3[] {
  const centroid = sharesOf(samples)
    .map((share, k) => times(samples[k].point, share))
    .reduce(add)
  return samples.map(({ point }) => subtract(point, centroid))
}

/** Σ (R a)·(A + U) = 0, over two axes a of the surface. A and U are first moments of the positions and the displacements. */
const spin = equationRecipes((tape, { field, turn }: Parametrization) => {
  const coordinates = tape.unknown(field.components.length)
  const products = [0, 1].flatMap(() => {
    const [U, a, A] = [tape.unknown(3), tape.constant(3), tape.constant(3)]
    return [tape.dot(a, U), tape.dot(turn(tape, coordinates, a), tape.mix([1, A], [1, U]))]
  })
  return [tape.total(...products)]
})

/** Σ w (R t)·(r + u) = 0 with t = n × r, which makes R the best fit to the points at r from their centroid. */
function spinWith(
  { dofs }: Domain,
  frame: Frame,
  samples: readonly Sample[],
  normal: Vec3,
  stiffness: number,
): Equation {
  const [offsets, shares] = [offsetsOf(samples), sharesOf(samples)]
  const tangents = offsets.map((offset) => cross(normal, offset))
  const inertia = tangents.reduce((sum, t, k) => sum + shares[k] * dot3(t, t), 0)
  // The axes lie at 45° to the widest offset, so that neither moment vanishes if the points are on a line.
  const widest = tangents.reduce((a, b) => (length3(b) > length3(a) ? b : a))
  const first = normalize(add(widest, cross(normal, widest)))
  const moments = [first, cross(normal, first)].map((axis) => {
    const weights = tangents.map((t, k) => (shares[k] * dot3(t, axis)) / inertia)
    const displacements = samples.map((sample) => displacementAt(dofs, sample))
    const positions = offsets.map((offset, k) => times(offset, weights[k])).reduce(add)
    return { operands: blendForms(weights, displacements), constants: [...axis, ...positions] }
  })
  return {
    recipe: spin(frame.parametrization),
    operands: [...frame.coordinates, ...moments.flatMap(({ operands }) => operands)],
    constants: moments.flatMap(({ constants }) => constants),
    multiplier: constraintMoment,
    stiffness: Math.min(frame.stiffness, stiffness),
  }
}
