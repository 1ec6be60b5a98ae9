import { cellOf, sizeOf, type Mesh } from '../../../mesh/mesh'
import {
  add,
  cross,
  dot3,
  length3,
  normalize,
  perpendicular,
  subtract,
  times,
  vec3,
  type Vec3,
} from '../../../mesh/vec3'
import { TapedTerm, type Instance } from '../../assembly/taped-term'
import type { Values } from '../../assembly/term'
import { COMPONENTS, type DofHandler } from '../../dofs/dof-handler'
import { combinePoints } from '../../interpolation/geometry'
import { lagrange } from '../../interpolation/interpolation'
import { nodalQuantities, type Quantities, type Reader, type StateView, type ElementPoint } from '../../output/reader'
import { rotationReader } from '../../output/rotation'
import { coveredCells } from '../covered-cells'
import type { ElementBlock, Part } from '../part'
import { constantsOf, ROD_KINDS, rodRecipe, type RodKind } from './energies'
import { RodJoints } from './joints'
import { ROD_RESULTANTS, type RodSection } from './section'

export interface RodOptions {
  readonly source: string
  readonly mesh: Mesh
  readonly where: string
  readonly kind: RodKind
  readonly section: RodSection
  /** Roughly the direction of the section's axis 1 where a rod starts. From there it is carried along without twist. */
  readonly axis: Vec3
  /** About axes 1, 2 and 3, if the starting shape is not the natural one. */
  readonly naturalCurvature?: Vec3
}

export function rodPart(options: RodOptions): Part {
  const { source, mesh, where } = options
  return {
    source,
    mesh,
    cells: coveredCells(mesh, where, 1),
    physics: 'solid',
    discretize: (...place) => new RodBlock(options, ...place),
  }
}

export class RodBlock implements ElementBlock {
  readonly source: string
  readonly section: RodSection
  readonly interpolation = lagrange(1, 2)
  readonly nodes: Int32Array
  readonly cells: Int32Array
  readonly mass: number
  readonly radius: number
  readonly terms: readonly [TapedTerm]
  readonly linearTerms = []
  readonly joints: RodJoints
  readonly quantities: Quantities
  private readonly kind: (typeof ROD_KINDS)[RodKind]
  private readonly instances: Instance[]
  /** The section's axis 1 at the middle of each cell. */
  private readonly axes: Vec3[] = []

  constructor(
    { source, kind, section, axis, naturalCurvature }: RodOptions,
    private readonly mesh: Mesh,
    cells: readonly number[],
    dofs: DofHandler,
  ) {
    this.source = source
    this.section = section
    this.mass = section.mass
    this.radius = Math.min(...section.outline.half)
    this.cells = Int32Array.from(cells)
    this.nodes = Int32Array.from(cells.flatMap((cell) => [...cellOf(mesh, cell)]))
    this.joints = RodJoints.of(dofs)
    this.kind = ROD_KINDS[kind]
    const recipe = rodRecipe(kind, false)
    const [carried, shortest, rigidity] = [new Map<number, Vec3>(), 1e-9 * sizeOf(mesh), Math.min(...section.bending)]

    this.instances = cells.map((cell, element) => {
      const nodes = [...this.nodesOf(element)]
      const [start, middle, end] = [-1, 0, 1].map((xi) => this.tangentAt(element, xi))
      if (!(length3(middle) > shortest && dot3(start, middle) >= 0 && dot3(middle, end) >= 0)) {
        throw new Error(
          `Cell ${mesh.cellLabels[cell]} has no length, or doubles back. Check the curve, or use more cells.`,
        )
      }
      this.axes.push(across(carried.get(nodes[0]) ?? axis, normalize(middle)))
      carried.set(nodes[2], this.axes[element])
      const length = length3(middle)
      const constants = this.kind.places.flatMap((xi) => {
        const [tangent, frame] = [this.tangentAt(element, xi), this.frameAt(element, xi)]
        const tensor = (moduli: readonly number[]): number[] =>
          Array.from({ length: 9 }, (_, k) =>
            frame.reduce((sum, e, a) => sum + moduli[a] * e[Math.floor(k / 3)] * e[k % 3], 0),
          )
        const curvature = times(cross(tangent, times(subtract(end, start), 0.5)), length3(tangent) ** -3)
        const moments = frame.map((e, a) =>
          times(e, naturalCurvature ? section.bending[a] * (dot3(curvature, e) - naturalCurvature[a]) : 0),
        )
        return constantsOf({
          length: length3(tangent),
          fibre: frame[2],
          stretching: tensor(kind === 'segments' ? Array(3).fill(rigidity / length ** 2) : section.stretching),
          bending: tensor(section.bending),
          moment: moments.reduce(add),
        })
      })
      const multipliers = Array.from({ length: recipe.statement.forces.length - 7 * nodes.length }, () =>
        dofs.addConstraint(nodes[1], rigidity / length ** 3),
      )
      const own = [...nodes.flatMap((node) => this.joints.add(node, rigidity, length)), ...multipliers]
      if (multipliers.length > 0) {
        const fibres = this.kind.places.map((xi) => normalize(this.tangentAt(element, xi)))
        this.joints.segments.push({ source, unknowns: own, fibres })
      }
      return { unknowns: own, constants }
    })
    this.terms = [TapedTerm.of(recipe, this.instances)]
    if (naturalCurvature) this.joints.loads.push(TapedTerm.of(rodRecipe(kind, true), this.instances))

    const rotations = [0, 1, 2].map(
      (c) =>
        [COMPONENTS[3 + c], (spot: ElementPoint) => rotationReader((at) => this.rotationVector(spot, at), c)] as const,
    )
    const resultants = Object.entries(ROD_RESULTANTS).map(
      ([name, of]) =>
        [
          name,
          ({ element, xi }: ElementPoint): Reader => ({ read: (at) => of(this.resultantsIn(element, at)(xi[0])) }),
        ] as const,
    )
    this.quantities = { ...nodalQuantities(this, dofs, 3), ...Object.fromEntries([...rotations, ...resultants]) }
  }

  /** The undeformed axes 1, 2 and 3. */
  frameAt(element: number, xi: number): Vec3[] {
    const tangent = normalize(this.tangentAt(element, xi))
    const first = across(this.axes[element], tangent)
    return [first, cross(tangent, first), tangent]
  }

  /** u, then π. */
  motionAt(element: number, xi: number, values: Values): number[] {
    const shape = this.interpolation.evaluate([xi]).values
    const { unknowns } = this.instances[element]
    return Array.from({ length: 7 }, (_, c) =>
      shape.reduce((sum, weight, i) => sum + weight * values[unknowns[7 * i + c]], 0),
    )
  }

  /** The force and then the moment, along the section's axes 1, 2 and 3. */
  resultantsIn(element: number, { values, linearized }: StateView): (xi: number) => number[] {
    const readings = this.terms[0].read(element, values, linearized)
    const { places, momentPlaces } = this.kind
    const [first, second] = places.map((place, k) =>
      [0, 3].flatMap((offset) => this.frameAt(element, place).map((e) => dot3(e, vec3(readings, 6 * k + offset)))),
    )
    return (xi) =>
      first.map((value, c) => {
        const [low, high] = c < 3 ? places : momentPlaces
        return value + ((second[c] - value) * (xi - low)) / (high - low)
      })
  }

  warningAt(at: Values): string | undefined {
    const coarse = [...this.cells.keys()].some((element) => {
      const [start, middle, end] = [-1, 0, 1].map((xi) => this.motionAt(element, xi, at).slice(3))
      return [start, end].some(
        (pi) => 2 * Math.hypot(...pi.map((value, c) => value - middle[c])) > (this.kind.largestTurn * Math.PI) / 180,
      )
    })
    return coarse
      ? `The rod turns by over ${this.kind.largestTurn}° between two nodes, so its cells are too long. Use more.`
      : undefined
  }

  private rotationVector({ element, xi }: ElementPoint, { values, linearized }: StateView): Vec3 {
    const motion = this.motionAt(element, xi[0], values)
    const vector = vec3(motion, 4)
    const sine = length3(vector)
    return times(vector, linearized || sine === 0 ? 2 : (2 * Math.atan2(sine, 1 + motion[3])) / sine)
  }

  private nodesOf(element: number): Int32Array {
    return this.nodes.subarray(3 * element, 3 * element + 3)
  }

  private tangentAt(element: number, xi: number): Vec3 {
    return combinePoints(this.mesh, this.nodesOf(element), this.interpolation.evaluate([xi]).gradients[0])
  }
}

/** The unit vector normal to the tangent that is nearest to `wanted`. */
function across(wanted: Vec3, tangent: Vec3): Vec3 {
  const rest = subtract(wanted, times(tangent, dot3(wanted, tangent)))
  return length3(rest) > 1e-6 * length3(wanted) ? normalize(rest) : perpendicular(tangent)
}
