import { recipes } from '../../autodiff/recipe'
import { nominalMesh } from '../../mesh/mesh'
import { dot3, length3, normalize, subtract } from '../../mesh/vec3'
import { TapedTerm, type Instance } from '../assembly/taped-term'
import { nodesOfElement } from '../elements/part'
import { isConstrained, lengthOf, requireOnLine, rodElements, type RodElement } from '../elements/slender'
import { quaternion } from '../frames/quaternion'
import { Quaternions } from '../frames/quaternions'
import { combinePoints } from '../interpolation/geometry'
import { gaussRule } from '../interpolation/interpolation'
import { Locator } from '../interpolation/locate'
import type { Condition } from '../model/condition'
import type { Discretization } from '../model/discretization'
import { connectedPieces } from '../model/pieces'
import { displacementAt, type BlockPoint } from './incidence'

export interface BondOptions {
  readonly source: string
  readonly where: string
  readonly to: string
  /** The widest distance between the axes, or 0 for sections that touch. */
  readonly reach: number
  /** k_T and k_R, per length. With 0 they are so high that the bond is rigid. */
  readonly stiffness: number
  readonly rotationalStiffness: number
}

interface Spring extends Instance {
  /** Of its two cells. */
  readonly middles: readonly number[]
}

/** A rigid bond passes forces from rod to rod within this share of a cell. Less would only add rounding errors. */
const TRANSFER = 0.1

/**
 * The energy ½ k_T |g|² + ½ k_R |p|² of Li et al.'s bond, for two sections that were the offset d apart. With the rotations a and b:
 *
 *     p = 2 vec(a*∘b),    g = u_b − u_a − the mean of what a and b turn d by
 *
 * The mean makes it the same for both rods.
 */
const bondRecipe = recipes(() => {
  const tape = new Quaternions()
  const [a, b] = [0, 1].map(() => ({ u: tape.unknown(3), pi: tape.unknown(4) }))
  const [offset, [stiffness, rotational]] = [tape.constant(3), tape.constant(2)]
  const turns = [a, b].map(({ pi }) => [-0.5, quaternion.turn(tape, pi, offset)] as const)
  const gap = tape.mix([1, b.u], [-1, a.u], ...turns)
  const twist = tape.mix([2, tape.compose(tape.rotation(a.pi), tape.mix([1, b.pi], [-1, a.pi]), 'left').slice(1)])
  const stresses = [...tape.times(stiffness, gap), ...tape.times(rotational, twist)]
  return { tape, forces: tape.work([...gap, ...twist], stresses), stresses, symmetric: true, driven: true }
})

/** Glues rods side by side, wherever one runs along another. */
export function bond(options: BondOptions): Condition {
  const { source, where } = options
  const springs = new WeakMap<Discretization, Spring[]>()
  return {
    source,
    where,
    joint: {
      source,
      connect: (discretization) => void springs.set(discretization, springsOf(discretization, options)),
    },
    apply(discretization, loading) {
      for (const node of discretization.nodes(where)) loading.tally.nodes.add(node)
      // A preview leaves out the joints if one of them is at fault.
      const instances = springs.get(discretization)
      if (!instances) return
      loading.addSprings(TapedTerm.of(bondRecipe(), instances))
      for (const node of instances.flatMap(({ middles }) => middles)) loading.bonded.add(node)
    },
  }
}

function springsOf(discretization: Discretization, { source, where, to, ...options }: BondOptions): Spring[] {
  const { mesh, dofs, constraints, junctions } = discretization
  const [own, targets] = [where, to].map((selection) => rodElements(discretization, selection, 'A bond'))
  requireOnLine([...own, ...targets], 'A bond')
  const pieces = connectedPieces(discretization)
  const pieceOf = ({ block, element }: Omit<BlockPoint, 'xi'>): number =>
    pieces.findIndex(({ nodes }) => nodes.has(nodesOfElement(block, element)[0]))
  const among = (elements: readonly RodElement[], { block, element }: Omit<BlockPoint, 'xi'>): RodElement | undefined =>
    elements.find((each) => each.block === block && each.element === element)
  const [locator, nominal] = [new Locator(mesh, [...new Set(targets.map(({ block }) => block))]), nominalMesh(mesh)]
  const sizeOf = ({ block }: RodElement): number => Math.max(...block.section.profile.half)
  const widest = targets.reduce((most, each) => Math.max(most, sizeOf(each)), 0)

  const instances = own.flatMap((each) => {
    const { block, element, nodes } = each
    // As many points as a cell has nodes of its own. More would lock it.
    const rule = nodes.length > 3 ? block.interpolation.quadrature : gaussRule(1, 2)
    const reach = options.reach || 1.01 * (sizeOf(each) + widest)
    return rule.flatMap(({ xi, weight }): Spring[] => {
      const { values, gradients } = block.interpolation.evaluate(xi)
      const [place, tangent] = [
        combinePoints(nominal, nodes, values),
        normalize(combinePoints(nominal, nodes, gradients[0])),
      ]
      // If each is to be bonded to the other, one side does it.
      const isOther = (found: BlockPoint): boolean =>
        among(own, found) && among(targets, each) ? pieceOf(found) > pieceOf(each) : among(own, found) !== each
      const host = locator.locateNear(
        place,
        reach,
        (found) => found.gap <= reach && !!among(targets, found) && isOther(found),
      )
      const other = host && among(targets, host)
      if (!host || !other) return []
      const offset = subtract(host.point, combinePoints(mesh, nodes, values))
      // Beyond the end of the other rod, its nearest point lies ahead and not beside.
      if (Math.abs(dot3(offset, tangent)) > 0.2 * length3(offset)) return []

      const locked = [block, other.block].find((rod) => isConstrained(discretization, rod))
      if (locked) throw new Error(`Bonded rods must stretch and shear, and "${locked.source}" cannot. Use element.rod.`)
      const forms = [{ block, element, xi }, host].flatMap((point) => [
        ...displacementAt(dofs, point),
        ...(point.block.frameAt?.(point.element, point.xi).coordinates ?? []),
      ])
      junctions.link(nodes[1], other.nodes[1])
      const transfer = TRANSFER * lengthOf(each)
      const [axial, rotational] = (['stretching', 'bending'] as const).map(
        (kind) => Math.max(...block.section[kind], ...other.block.section[kind]) / transfer ** 2,
      )
      // The bond also carries the moment of the shear forces, so it must turn far less than the rods shear.
      const unsheared = 10 * axial * lengthOf(each) ** 2
      const stiffnesses = [options.stiffness || axial, options.rotationalStiffness || Math.max(rotational, unsheared)]
      return [
        {
          middles: [nodes[1], other.nodes[1]],
          unknowns: constraints.unknownsFor(forms, { source, node: nodes[1] }),
          constants: [...offset, ...stiffnesses.map((k) => (k * weight * lengthOf(each)) / 2)],
        },
      ]
    })
  })
  if (instances.length > 0) return instances
  throw new Error('No other rod runs along the selected ones within reach. Check where and to, or raise reach.')
}
