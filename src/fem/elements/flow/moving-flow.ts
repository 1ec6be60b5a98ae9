import type { Recipe } from '../../../autodiff/recipe'
import { pointOf } from '../../../mesh/mesh'
import type { Shape } from '../../../mesh/shapes'
import { subtract, type Vec3 } from '../../../mesh/vec3'
import { consistentMass } from '../../assembly/inertia'
import { RateTerm } from '../../assembly/rate-term'
import { TapedTerm, type Instance } from '../../assembly/taped-term'
import type { LinearTerm, Term, Values } from '../../assembly/term'
import type { MovingFluid, Walls } from '../../coupling/moving-fluid'
import type { DofHandler } from '../../dofs/dof-handler'
import { displacement, velocity, type Field } from '../../dofs/fields'
import type { Interpolation } from '../../interpolation/interpolation'
import type { Fluid } from '../../materials/material'
import { nodalQuantities, type ElementPoint, type Outputs, type Quantities, type Side } from '../../output/reader'
import type { FlowCells } from './flow-cells'
import { meshMotion } from './mesh-motion'
import { flowRecipe, inertiaRecipe, weightRecipe } from './moving-recipes'
import { tractionSides } from './traction'

const pressure: Field = { name: 'pressure', components: ['the pressure'], scale: () => 1 }

/** A corner that is drawn all but straight has no area to lose. */
const STRAIGHT = 1e-3

/** Plane flow cells on a mesh that moves. Their pressures are in the matrix, since the constraint changes with the mesh. */
export class MovingFlow implements MovingFluid {
  readonly isContinuum = true
  readonly interpolation: Interpolation
  readonly nodes: Int32Array
  readonly cells: Int32Array
  readonly mass: number
  readonly viscosity: number
  readonly quantities: Quantities
  readonly outputs: Outputs
  /** They are made once the walls are known. */
  terms: readonly Term[] = []
  private readonly shifts: Int32Array
  private readonly pressures: readonly (readonly number[])[]
  private wetted: ReadonlySet<number> = new Set()
  /** ∂N/∂ξ at the nodes and the integration points. */
  private readonly slopes: readonly number[][][]

  constructor(
    readonly source: string,
    { density, viscosity }: Fluid,
    private readonly geometry: FlowCells,
    cells: readonly number[],
    private readonly dofs: DofHandler,
  ) {
    const { interpolation, nodes, lengths, shape } = geometry
    ;[this.interpolation, this.nodes, this.cells] = [interpolation, nodes, Int32Array.from(cells)]
    ;[this.mass, this.viscosity] = [density, viscosity]
    this.shifts = dofs.add([displacement], nodes, 2)
    this.pressures = Array.from(lengths, (length, element) =>
      [0, 1, 2].map(() => dofs.addOne(pressure, geometry.nodesOf(element)[shape.centre], 0, viscosity / length)),
    )
    this.slopes = [...interpolation.nodes, ...interpolation.quadrature.map(({ xi }) => xi)].map(
      (xi) => interpolation.evaluate(xi).gradients,
    )
    this.quantities = {
      ...nodalQuantities(this, dofs, velocity, 2),
      p: (spot) => ({ read: ({ values, linearized }) => this.pressureAt(spot, values, linearized) }),
    }
    this.outputs = {
      names: ['pressure'],
      sample:
        ({ values, linearized }, element) =>
        (xi, point) => [this.pressureAt({ element, xi, point }, values, linearized)],
    }
  }

  inertia(): LinearTerm {
    return consistentMass(this.geometry.mesh, this, this.geometry.unknowns)
  }

  follow({ wetted, ...sheet }: Walls): RateTerm[] {
    const all = [...this.cells.keys()]
    this.wetted = wetted
    this.terms = [...this.steadyTerms(all, wetted), meshMotion(this.geometry, this.shifts, wetted, sheet)]
    return this.rateTerms(all, wetted)
  }

  forcesOn(nodes: ReadonlySet<number>): { terms: TapedTerm[]; inertia: RateTerm[] } {
    const around = [...this.cells.keys()].filter((element) => this.touches(element, nodes))
    return { terms: this.steadyTerms(around, nodes), inertia: this.rateTerms(around, nodes) }
  }

  eccentricWeight([x, y]: Vec3, scaled: boolean, chosen: readonly ArrayLike<number>[]): Term[] {
    const { centre } = this.geometry.shape
    const centres = new Set(chosen.map((nodes) => nodes[centre]))
    const elements = [...this.cells.keys()].filter((element) => centres.has(this.geometry.nodesOf(element)[centre]))
    const constants = scaled ? [x, y, 0, 0] : [0, 0, x, y]
    return this.byWetness(weightRecipe, elements, this.wetted, () => ({ unknowns: [], constants })).map(
      ([recipe, own]) => TapedTerm.of(recipe, own),
    )
  }

  levelOf(element: number): { unknown: number; area: number } {
    return { unknown: this.pressures[element][0], area: this.geometry.lengths[element] ** 2 }
  }

  foldedNode(at: Values, share: number): number | undefined {
    const { mesh, size, shape, lengths } = this.geometry
    const [drawn, moved] = [new Float64Array(2 * size), new Float64Array(2 * size)]
    for (let element = 0; element < this.cells.length; element++) {
      for (let k = 0; k < 2 * size; k++) {
        drawn[k] = mesh.points[3 * this.nodes[element * size + (k >> 1)] + (k % 2)]
        moved[k] = drawn[k] + at[this.shifts[2 * size * element + k]]
      }
      const place = this.slopes.findIndex((slopes) => {
        const before = jacobianOf(slopes, drawn)
        return before > STRAIGHT * lengths[element] ** 2 && !(jacobianOf(slopes, moved) > share * before)
      })
      if (place >= 0) return this.nodes[element * size + (place < size ? place : shape.centre)]
    }
    return undefined
  }

  /** They share a force between fixed walls, where the drawn cell serves. */
  sidesOf(element: number): Side[] {
    const modesAt = (place: Vec3): number[] => this.modesOf(element, subtract(place, this.centreOf(element)))
    return tractionSides(this.geometry, { unknowns: this.pressures[element], modesAt }, this.viscosity, element)
  }

  private pressureAt({ element, xi, point }: ElementPoint, at: Values, linearized: boolean): number {
    const [{ size, shape }, { values }] = [this.geometry, this.interpolation.evaluate(xi)]
    const shiftOf = (node: number, c: number): number =>
      linearized ? 0 : at[this.shifts[2 * (size * element + node) + c]]
    const offset = subtract(point, this.centreOf(element))
    const moved = [0, 1].map((c) =>
      values.reduce((sum, value, a) => sum + value * shiftOf(a, c), offset[c] - shiftOf(shape.centre, c)),
    )
    return this.modesOf(element, moved).reduce((sum, mode, m) => sum + mode * at[this.pressures[element][m]], 0)
  }

  private modesOf(element: number, [x, y]: readonly number[]): number[] {
    return [1, x / this.geometry.lengths[element], y / this.geometry.lengths[element]]
  }

  private centreOf(element: number): Vec3 {
    const { mesh, shape } = this.geometry
    return pointOf(mesh, this.geometry.nodesOf(element)[shape.centre])
  }

  private touches(element: number, nodes: ReadonlySet<number>): boolean {
    return this.geometry.nodesOf(element).some((node) => nodes.has(node))
  }

  private steadyTerms(elements: readonly number[], wetted: ReadonlySet<number>): TapedTerm[] {
    const rest = (element: number): Instance => ({
      unknowns: this.pressures[element],
      constants: [this.viscosity, 1 / this.geometry.lengths[element]],
    })
    return this.byWetness(flowRecipe, elements, wetted, rest).map(([recipe, own]) => TapedTerm.of(recipe, own))
  }

  private rateTerms(elements: readonly number[], wetted: ReadonlySet<number>): RateTerm[] {
    return this.byWetness(inertiaRecipe, elements, wetted, () => ({ unknowns: [], constants: [] })).map(
      ([recipe, own]) => new RateTerm(recipe, own),
    )
  }

  /** The instances of the dry elements and of the wetted ones. `restOf` gives what only this recipe has. */
  private byWetness(
    recipeOf: (shape: Shape, isWetted: boolean) => Recipe,
    elements: readonly number[],
    wetted: ReadonlySet<number>,
    restOf: (element: number) => Instance,
  ): [Recipe, Instance[]][] {
    const { mesh, shape } = this.geometry
    return [false, true].flatMap((isWetted): [Recipe, Instance[]][] => {
      const instances = elements
        .filter((element) => this.touches(element, wetted) === isWetted)
        .map((element) => {
          const [nodes, rest] = [[...this.geometry.nodesOf(element)], restOf(element)]
          const drawn = nodes.flatMap((node) => subtract(pointOf(mesh, node), this.centreOf(element)).slice(0, 2))
          const onWall = isWetted ? nodes.map((node) => Number(wetted.has(node))) : []
          return {
            unknowns: [
              ...[velocity, displacement].flatMap((field) => [...this.dofs.add([field], nodes, 2)]),
              ...rest.unknowns,
            ],
            constants: [this.mass, ...drawn, ...onWall, ...rest.constants],
          }
        })
      return instances.length > 0 ? [[recipeOf(shape, isWetted), instances]] : []
    })
  }
}

function jacobianOf([alongXi, alongEta]: readonly number[][], places: Float64Array): number {
  let [a, b, c, d] = [0, 0, 0, 0]
  for (let k = 0; k < alongXi.length; k++) {
    a += alongXi[k] * places[2 * k]
    b += alongXi[k] * places[2 * k + 1]
    c += alongEta[k] * places[2 * k]
    d += alongEta[k] * places[2 * k + 1]
  }
  return a * d - b * c
}
