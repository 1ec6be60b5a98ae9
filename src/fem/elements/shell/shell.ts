import { Matrix } from 'ml-matrix'
import { cellOf, checkUnknowns, nodeCount, pointOf, type Mesh } from '../../../mesh/mesh'
import { QUADRILATERAL } from '../../../mesh/shapes'
import { add, cross, dot3, length3, normalize, subtract, times, vec3, type Vec3 } from '../../../mesh/vec3'
import type { TapedTerm } from '../../assembly/taped-term'
import type { Values } from '../../assembly/term'
import { COMPONENTS, type DofHandler } from '../../dofs/dof-handler'
import { combinePoints } from '../../interpolation/geometry'
import { serendipity } from '../../interpolation/interpolation'
import { requireSolid } from '../../materials/material'
import { Section } from '../../materials/section'
import { nodalQuantities, type Quantities, type StateView, type ElementPoint } from '../../output/reader'
import { rotationBetween, rotationReader } from '../../output/rotation'
import { coveredCells } from '../covered-cells'
import type { ElementBlock, Part } from '../part'
import { quadraticStrains } from '../quadratic-strains'
import { shellStresses, type ShellOptions, type StrainField } from '../shell-section'
import { Directors, type Director } from './directors'
import { frameOf, GAUSS_POINTS, SHELL_PATTERN, shellStiffness, toSurfaceAxes, type Frame } from './strains'

/** The eight-node shell, with a displacement and a director per node. It is exact for rotations of any size. */
export function shellPart({ source, mesh, where, material, thickness }: ShellOptions): Part {
  const section = new Section(requireSolid(material), thickness)
  const cells = coveredCells(mesh, where, 2)
  checkUnknowns(6 * countNodes(mesh, cells))
  return {
    source,
    mesh,
    cells,
    physics: 'solid',
    quadrilateralsOnly: true,
    discretize: (...place) => new ShellBlock(source, section, ...place),
  }
}

/** How many nodes the elements will have, at least. */
function countNodes(mesh: Mesh, cells: readonly number[]): number {
  const used = new Uint8Array(nodeCount(mesh))
  let triangles = 0
  for (const cell of cells) {
    const nodes = cellOf(mesh, cell)
    if (nodes.length !== QUADRILATERAL.size) triangles++
    for (const node of nodes) used[node] = 1
  }
  const count = used.reduce((sum, each) => sum + each, 0)
  // Splitting makes a corner of every node, and adds two edges or more for each new cell. Otherwise centres are idle.
  return triangles > 0 ? count + 2 * (4 * cells.length - triangles) : count - cells.length
}

const AT_NODES = serendipity.nodes.map((xi) => serendipity.evaluate(xi).gradients)

class ShellBlock implements ElementBlock {
  readonly interpolation = serendipity
  readonly nodes: Int32Array
  readonly cells: Int32Array
  readonly mass: number
  readonly linearTerms = []
  readonly joints: Directors
  readonly quantities: Quantities
  readonly stresses: StrainField
  /** For each node of each element. */
  private readonly directors: Director[] = []
  private readonly signs: Int8Array
  private readonly displacements: Int32Array
  private readonly stiffness: Float64Array
  private strains?: TapedTerm
  private readonly inGlobalAxes = new WeakMap<Values, Values>()

  constructor(
    readonly source: string,
    section: Section,
    private readonly mesh: Mesh,
    cells: readonly number[],
    dofs: DofHandler,
  ) {
    this.cells = Int32Array.from(cells)
    this.nodes = Int32Array.from(cells.flatMap((cell) => [...cellOf(mesh, cell)].toSpliced(QUADRILATERAL.centre, 1)))
    this.mass = section.mass
    this.joints = Directors.of(mesh, dofs)
    this.displacements = dofs.add(this.nodes, [0, 1, 2])
    this.signs = new Int8Array(16 * cells.length).fill(1)
    const size = SHELL_PATTERN.blocks.reduce((sum, block) => sum + block * block, 0)
    this.stiffness = new Float64Array(size * cells.length)

    cells.forEach((_, element) => {
      const normals = this.normalsOf(element)
      const { blocks, area } = shellStiffness(section, (xi) => this.frameAt(element, xi))
      this.stiffness.set(blocks, size * element)
      this.nodesOf(element).forEach((node, i) => {
        const director = this.joints.add(node, normals[i])
        director.stretching += (section.stiffness.get(0, 0) * area) / 8
        director.bending = Math.max(director.bending, section.stiffness.get(3, 3))
        this.directors.push(director)
        this.signs[16 * element + 8 + i] = Math.sign(dot3(director.direction, normals[i]))
      })
    })

    const { quantities, stresses } = shellStresses(section, (view, element) => this.strainField(view, element))
    const rotations = [0, 1, 2].map(
      (c) => [COMPONENTS[3 + c], (spot: ElementPoint) => rotationReader((at) => this.rotationAt(spot, at), c)] as const,
    )
    this.quantities = { ...nodalQuantities(this, dofs, 3), ...Object.fromEntries(rotations), ...quantities }
    this.stresses = stresses
  }

  /** The directors are final only once every part has added its own. */
  get terms(): ElementBlock['terms'] {
    return [this.joints.bases.wrap(this.elements)]
  }

  private get elements(): TapedTerm {
    if (this.strains) return this.strains
    const [unknowns, reference] = [new Int32Array(48 * this.cells.length), new Float64Array(48 * this.cells.length)]
    this.directors.forEach((director, k) => {
      const [element, i] = [Math.floor(k / 8), k % 8]
      const o = 48 * element + 3 * i
      unknowns.set(this.displacements.subarray(3 * k, 3 * k + 3), o)
      unknowns.set(director.unknowns, o + 24)
      reference.set(subtract(pointOf(this.mesh, this.nodes[k]), pointOf(this.mesh, this.nodes[k - i])), o)
      reference.set(times(director.direction, this.signs[16 * element + 8 + i]), o + 24)
    })
    return (this.strains = quadraticStrains(SHELL_PATTERN, {
      unknowns,
      reference,
      signs: this.signs,
      stiffness: this.stiffness,
    }))
  }

  private nodesOf(element: number): Int32Array {
    return this.nodes.subarray(8 * element, 8 * element + 8)
  }

  private frameAt(element: number, xi: readonly number[]): Frame {
    return frameOf(
      serendipity.evaluate(xi).gradients.map((weights) => combinePoints(this.mesh, this.nodesOf(element), weights)),
    )
  }

  /** At the nodes. Refuses a folded cell. */
  private normalsOf(element: number): Vec3[] {
    const centre = this.frameAt(element, [0, 0])
    return AT_NODES.map((gradients) => {
      const [a, b] = gradients.map((weights) => combinePoints(this.mesh, this.nodesOf(element), weights))
      const normal = cross(a, b)
      if (!(dot3(normal, centre.normal) > -1e-6 * centre.area)) {
        throw new Error(
          `Cell ${this.mesh.cellLabels[this.cells[element]]} is folded over, or has no area. Check its nodes and their order.`,
        )
      }
      // A corner of 180° has no normal of its own.
      return length3(normal) > 1e-3 * centre.area ? normalize(normal) : centre.normal
    })
  }

  /** Extrapolated from the Gauss points, where the strains are most accurate, as tensors in the axes of the centre. */
  private strainField({ values, linearized }: StateView, element: number): (xi: readonly number[]) => number[] {
    const global = this.inGlobalAxes.get(values) ?? this.joints.bases.globalValues(values)
    this.inGlobalAxes.set(values, global)
    const covariant = this.elements.read(element, global, linearized)
    const points = GAUSS_POINTS.map(({ xi }, q) => {
      const frame = this.frameAt(element, xi)
      return {
        xi,
        frame,
        strains: toSurfaceAxes(frame).mmul(Matrix.columnVector(covariant.slice(6 * q, 6 * q + 6))),
      }
    })
    return (at) => {
      const { axes } = this.frameAt(element, at)
      const sum = Matrix.zeros(6, 1)
      for (const { xi, frame, strains } of points) {
        const angle = Math.atan2(dot3(axes[0], frame.axes[1]), dot3(axes[0], frame.axes[0]))
        const [c, s] = [Math.cos(angle), Math.sin(angle)]
        const turned = toSurfaceAxes({ ...frame, rates: [c, s, -s, c] }).mmul(strains)
        sum.add(turned.mul(((1 + at[0] / xi[0]) * (1 + at[1] / xi[1])) / 4))
      }
      return sum.to1DArray()
    }
  }

  /** The director gives the tilt, and the surface the spin about it. */
  private rotationAt({ element, xi }: ElementPoint, { values, linearized }: StateView): Vec3 {
    const shape = serendipity.evaluate(xi)
    const { axes, rates, normal } = this.frameAt(element, xi)
    const blend = (weights: readonly number[], of: (k: number) => Vec3): Vec3 =>
      weights.reduce<Vec3>((sum, weight, i) => add(sum, times(of(8 * element + i), weight)), [0, 0, 0])
    const signed = shape.values.map((value, i) => value * this.signs[16 * element + 8 + i])
    const director = blend(signed, (k) => this.directors[k].direction)
    const tilt = blend(signed, (k) => this.joints.changeOf(this.directors[k], values))
    const slopes = [0, 2].map((row) => {
      const weights = shape.values.map(
        (_, i) => rates[row] * shape.gradients[0][i] + rates[row + 1] * shape.gradients[1][i],
      )
      return blend(weights, (k) => vec3([0, 1, 2].map((c) => values[this.displacements[3 * k + c]])))
    })
    if (linearized) {
      const spin = (dot3(slopes[0], axes[1]) - dot3(slopes[1], axes[0])) / 2
      const turn = times(cross(director, tilt), 1 / dot3(director, director))
      return add(turn, times(director, (spin - dot3(turn, normal)) / dot3(director, normal)))
    }
    const deformed = axes.map((axis, k) => add(axis, slopes[k]))
    return rotationBetween(triad(director, axes), triad(add(director, tilt), deformed))
  }
}

/** Orthonormal axes with the third along the director, and the others as near the two tangents as can be. */
function triad(director: Vec3, [a, b]: readonly Vec3[]): Vec3[] {
  const third = normalize(director)
  const first = normalize(cross(add(cross(third, a), b), third))
  return [first, cross(third, first), third]
}
