import { Matrix } from 'ml-matrix'
import { cellOf, checkUnknowns, nodeCount, pointOf, type Mesh } from '../../../mesh/mesh'
import { QUADRILATERAL } from '../../../mesh/shapes'
import { add, cross, dot3, length3, normalize, subtract, times, vec3, type Vec3 } from '../../../mesh/vec3'
import { consistentMass } from '../../assembly/inertia'
import { MaterialPoints, type Heating } from '../../assembly/material-points'
import { MaterialTerm, type MaterialPoint } from '../../assembly/material-term'
import type { LinearTerm, Term } from '../../assembly/term'
import { unit } from '../../constraints/axes'
import { valuesAt, type SpatialFunction } from '../../constraints/flow'
import { displacement } from '../../dofs/fields'
import { formOf } from '../../dofs/linear-form'
import { director } from '../../frames/director'
import type { Frame } from '../../frames/frame'
import { meanFrame } from '../../frames/mean-frame'
import { combinePoints } from '../../interpolation/geometry'
import { serendipity } from '../../interpolation/interpolation'
import { LARGEST_STRAIN } from '../../materials/law'
import { requireSolid } from '../../materials/material'
import { Section } from '../../materials/section'
import { SOLID } from '../../model/physics'
import { nodalQuantities, type ElementPoint, type Outputs, type Quantities, type StateView } from '../../output/reader'
import { rotationBetween, rotationQuantities } from '../../output/rotation'
import { coveredCells } from '../covered-cells'
import { nodesOfElement, type Domain, type ElementBlock, type Part } from '../part'
import { elasticStrains, shellStresses, type ShellOptions, type WallState } from '../shell-section'
import { Directors, directorStretching, type Director } from './directors'
import { shellConstants, shellStatement } from './strain-recipe'
import { GAUSS_POINTS, surfacePointOf, toSurfaceAxes, transverseStiffness, type SurfacePoint } from './strains'

export interface DirectorShellOptions extends ShellOptions {
  /** From the mesh to the middle of the wall, along the normal. */
  readonly offset?: number
  /** What is projected on the surface to give its axis 1. */
  readonly direction?: readonly SpatialFunction[]
}

/** The eight-node shell, with a displacement and a director per node. It is exact for rotations of any size. */
export function shellPart(options: DirectorShellOptions): Part {
  const { source, mesh, where, material, thickness, offset, direction } = options
  const section = new Section(requireSolid(material), thickness, offset)
  const cells = coveredCells(mesh, where, 2)
  checkUnknowns(6 * countNodes(mesh, cells))
  return {
    source,
    mesh,
    cells,
    physics: SOLID,
    quadrilateralsOnly: true,
    discretize: (...place) => new ShellBlock(source, section, direction, ...place),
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
  readonly largestStrain = LARGEST_STRAIN
  readonly quantities: Quantities
  readonly outputs: Outputs
  private readonly mesh: Mesh
  /** For each node of each element. A sign is −1 where the element faces against its director. */
  private readonly directors: Director[] = []
  private readonly signs: Int8Array
  private readonly displacements: Int32Array
  /** The directors that no earlier part had. */
  private readonly ownDirectors: Director[] = []
  private readonly areas: number[]
  private readonly points: MaterialPoints
  private wall?: MaterialTerm

  constructor(
    readonly source: string,
    private readonly section: Section,
    private readonly direction: DirectorShellOptions['direction'],
    { mesh, dofs }: Domain,
    cells: readonly number[],
  ) {
    this.mesh = mesh
    this.cells = Int32Array.from(cells)
    this.nodes = Int32Array.from(cells.flatMap((cell) => [...cellOf(mesh, cell)].toSpliced(QUADRILATERAL.centre, 1)))
    this.mass = section.mass
    this.displacements = dofs.add([displacement], this.nodes)
    this.points = new MaterialPoints(section.law, GAUSS_POINTS.length * cells.length, dofs, section.expansion)
    this.signs = new Int8Array(this.nodes.length)

    const directors = Directors.of(dofs)
    this.areas = cells.map((_, element) => {
      const normals = this.normalsOf(element)
      const area = GAUSS_POINTS.reduce((sum, { xi, weight }) => sum + weight * this.surfaceAt(element, xi).area, 0)
      this.nodesOf(element).forEach((node, i) => {
        const found = directors.add(node, normals[i], this.ownDirectors)
        found.stretching += (section.stiffness.get(0, 0) * area) / 8
        this.directors.push(found)
        this.signs[8 * element + i] = Math.sign(dot3(found.direction, normals[i]))
      })
      return area
    })

    const { quantities, outputs } = shellStresses(section, (view, element) => this.wallField(view, element))
    this.outputs = outputs
    this.quantities = {
      ...nodalQuantities(this, dofs, displacement),
      ...rotationQuantities((spot, view) => this.rotationAt(spot, view)),
      ...quantities,
    }
  }

  /** They are made late, since the directors are final only once every part has added its own. */
  get terms(): Term[] {
    return this.ownDirectors.length > 0 ? [this.wallTerm, directorStretching(this.ownDirectors)] : [this.wallTerm]
  }

  get materials(): MaterialTerm[] {
    return [this.wallTerm]
  }

  heat(heating: Heating): void {
    this.wallTerm.heat(heating)
  }

  inertia(): LinearTerm {
    return consistentMass(this.mesh, this, this.displacements)
  }

  frameAt(element: number, xi: readonly number[]): Frame {
    const stiffness = this.section.stiffness.get(3, 3)
    return meanFrame(serendipity.evaluate(xi).values, (i) => {
      const { unknowns, direction } = this.directors[8 * element + i]
      return { parametrization: director, coordinates: Array.from(unknowns, formOf), normal: direction, stiffness }
    })
  }

  private get wallTerm(): MaterialTerm {
    if (this.wall) return this.wall
    const unknowns = new Int32Array(48 * this.cells.length)
    this.directors.forEach((each, k) => {
      const first = 48 * Math.floor(k / 8) + 3 * (k % 8)
      unknowns.set(this.displacements.subarray(3 * k, 3 * k + 3), first)
      unknowns.set(each.unknowns, first + 24)
    })
    const constantsOf = (element: number): number[] => this.constantsOf(element)
    const pointsOf = (element: number): MaterialPoint[] =>
      GAUSS_POINTS.map(({ xi, weight }) => {
        const surface = this.surfaceAt(element, xi)
        return { weight: weight * surface.area, transform: toSurfaceAxes(surface).to1DArray() }
      })
    const placesOf = (element: number): Vec3[] =>
      GAUSS_POINTS.map(({ xi }) => combinePoints(this.mesh, this.nodesOf(element), serendipity.evaluate(xi).values))
    const { points, cells } = this
    return (this.wall = new MaterialTerm({
      points,
      statement: shellStatement,
      unknowns,
      cells,
      constantsOf,
      pointsOf,
      placesOf,
    }))
  }

  private constantsOf(element: number): number[] {
    const [first, nodes] = [8 * element, [...this.nodesOf(element)]]
    const positions = nodes.map((node) => subtract(pointOf(this.mesh, node), pointOf(this.mesh, nodes[0])))
    return shellConstants(
      [...positions, ...this.directors.slice(first, first + 8).map(({ direction }) => direction)],
      [...nodes.map(() => 1), ...this.signs.subarray(first, first + 8)],
      transverseStiffness(this.section, (xi) => this.surfaceAt(element, xi), this.areas[element]),
    )
  }

  private nodesOf(element: number): Int32Array {
    return nodesOfElement(this, element)
  }

  private surfaceAt(element: number, xi: readonly number[]): SurfacePoint {
    const { values, gradients } = serendipity.evaluate(xi)
    const blend = (weights: readonly number[]): Vec3 => combinePoints(this.mesh, this.nodesOf(element), weights)
    const direction = this.direction && unit('direction', vec3(valuesAt(this.direction, blend(values))))
    return surfacePointOf(gradients.map(blend), direction)
  }

  /** At the nodes. Refuses a folded cell. */
  private normalsOf(element: number): Vec3[] {
    const centre = this.surfaceAt(element, [0, 0])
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
  private wallField({ values, linearized }: StateView, element: number): (xi: readonly number[]) => WallState {
    const { points: readings } = this.wallTerm.read(element, values, linearized)
    const points = GAUSS_POINTS.map(({ xi }, q) => ({
      xi,
      frame: this.surfaceAt(element, xi),
      strains: Matrix.columnVector(elasticStrains(this.section, readings[q])),
    }))
    return (at) => {
      const { axes } = this.surfaceAt(element, at)
      const sum = Matrix.zeros(6, 1)
      for (const { xi, frame, strains } of points) {
        const angle = Math.atan2(dot3(axes[0], frame.axes[1]), dot3(axes[0], frame.axes[0]))
        const [c, s] = [Math.cos(angle), Math.sin(angle)]
        const turned = toSurfaceAxes({ ...frame, rates: [c, s, -s, c] }).mmul(strains)
        sum.add(turned.mul(((1 + at[0] / xi[0]) * (1 + at[1] / xi[1])) / 4))
      }
      const nearest = GAUSS_POINTS.findIndex(({ xi }) => xi[0] * at[0] >= 0 && xi[1] * at[1] >= 0)
      return { strains: sum.to1DArray(), nearest: readings[nearest] }
    }
  }

  /** The director gives the tilt, and the surface the spin about it. */
  private rotationAt({ element, xi }: ElementPoint, { values, linearized }: StateView): Vec3 {
    const shape = serendipity.evaluate(xi)
    const { axes, rates, normal } = this.surfaceAt(element, xi)
    const blend = (weights: readonly number[], of: (k: number) => Vec3): Vec3 =>
      weights.reduce<Vec3>((sum, weight, i) => add(sum, times(of(8 * element + i), weight)), [0, 0, 0])
    const signed = shape.values.map((value, i) => value * this.signs[8 * element + i])
    const fibre = blend(signed, (k) => this.directors[k].direction)
    const tilt = blend(signed, (k) => vec3(values, this.directors[k].unknowns[0]))
    const slopes = [0, 2].map((row) => {
      const weights = shape.values.map(
        (_, i) => rates[row] * shape.gradients[0][i] + rates[row + 1] * shape.gradients[1][i],
      )
      return blend(weights, (k) => vec3([0, 1, 2].map((c) => values[this.displacements[3 * k + c]])))
    })
    if (linearized) {
      const spin = (dot3(slopes[0], axes[1]) - dot3(slopes[1], axes[0])) / 2
      const turn = times(cross(fibre, tilt), 1 / dot3(fibre, fibre))
      return add(turn, times(fibre, (spin - dot3(turn, normal)) / dot3(fibre, normal)))
    }
    const deformed = axes.map((axis, k) => add(axis, slopes[k]))
    return rotationBetween(triad(fibre, axes), triad(add(fibre, tilt), deformed))
  }
}

/** Orthonormal axes with the third along the director, and the others as near the two tangents as can be. */
function triad(fibre: Vec3, [a, b]: readonly Vec3[]): Vec3[] {
  const third = normalize(fibre)
  const first = normalize(cross(add(cross(third, a), b), third))
  return [first, cross(third, first), third]
}
