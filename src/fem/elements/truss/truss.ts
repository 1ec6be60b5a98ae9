import { cellOf, pointOf, sizeOf, type Mesh } from '../../../mesh/mesh'
import { add, dot3, formatPoint, length3, subtract, times, vec3, type Vec3 } from '../../../mesh/vec3'
import { consistentMass } from '../../assembly/inertia'
import { MaterialTerm } from '../../assembly/material-term'
import { TapedTerm } from '../../assembly/taped-term'
import type { LinearTerm, Term, Values } from '../../assembly/term'
import { displacement } from '../../dofs/fields'
import { lagrange } from '../../interpolation/interpolation'
import { LARGEST_STRAIN, linearLaw } from '../../materials/law'
import type { Elastic } from '../../materials/material'
import { SOLID } from '../../model/physics'
import { nodalQuantities, type Drawing, type Quantities, type StateView } from '../../output/reader'
import { coveredLines } from '../covered-cells'
import type { Cables, Domain, ElementBlock, Part } from '../part'
import { barConstants, barRecipe, cableConstants, cableRecipe, compressionRecipe, prestressRecipe } from './bar-recipes'
import { cableLaw, slightForce } from './cable-law'

export interface TrussOptions {
  readonly source: string
  readonly mesh: Mesh
  readonly where: string
  readonly material: Elastic
  readonly area: number
  /** The axial force in the drawn shape. A negative one makes a cable slack. */
  readonly prestress: number
  readonly cable: boolean
}

/** Pinned bars, or cables that carry no compression. */
export function trussPart(options: TrussOptions): Part {
  const { source, mesh, where, material, area, prestress } = options
  if (Math.abs(prestress) > LARGEST_STRAIN * material.young * area)
    throw new Error(
      `This prestress would strain the bars by over ${100 * LARGEST_STRAIN} %. It is a force: check it, the area and their units.`,
    )
  return {
    source,
    ...coveredLines(mesh, where),
    physics: SOLID,
    discretize: (...place) => new TrussBlock(options, ...place),
  }
}

class TrussBlock implements ElementBlock {
  readonly source: string
  readonly interpolation = lagrange(1, 1)
  readonly nodes: Int32Array
  readonly cells: Int32Array
  readonly mass: number
  readonly nodalStiffness: number
  readonly largestStrain = LARGEST_STRAIN
  readonly isHeldByTension: boolean
  readonly terms: readonly MaterialTerm[] = []
  readonly loads: readonly Term[] = []
  readonly cables?: Cables
  readonly quantities: Quantities
  private readonly mesh: Mesh
  private readonly unknowns: Int32Array
  /** EA */
  private readonly rigidity: number

  constructor(
    private readonly options: TrussOptions,
    { mesh, dofs, halvings }: Domain,
    cells: readonly number[],
  ) {
    const { source, material, area, prestress, cable } = options
    // Half a bar would be a mechanism, so bars stay whole when the mesh is refined. A cable may sag.
    const pieces = cable ? 1 : 2 ** halvings
    this.source = source
    this.mesh = mesh
    this.cells = Int32Array.from(cells.filter((_, k) => k % pieces === 0))
    this.nodes = Int32Array.from(
      [...this.cells].flatMap((cell) => [cellOf(mesh, cell)[0], cellOf(mesh, cell + pieces - 1)[2]]),
    )
    this.refuseShortBars()
    const unknowns = (this.unknowns = dofs.add([displacement], this.nodes))
    this.rigidity = material.young * area
    this.mass = material.density * area
    this.nodalStiffness = this.rigidity / length3(this.chordOf(0))
    this.isHeldByTension = cable || prestress > 0

    const constantsOf = (element: number): number[] => barConstants(this.chordOf(element), Math.max(0, prestress))
    const loadOf = (element: number): number[] => barConstants(this.chordOf(element), prestress)
    if (prestress > 0) this.loads = [new TapedTerm(prestressRecipe(), unknowns, loadOf)]
    else if (prestress < 0 && !cable) this.loads = [new TapedTerm(compressionRecipe(), unknowns, loadOf)]
    if (cable) this.cables = this.cablesOf(constantsOf)
    else {
      const law = linearLaw([material.young])
      const historyOf = dofs.addHistory(law.stateSize * this.cells.length)
      const pointsOf = (element: number): [{ weight: number; transform: number[] }] => [
        { weight: area * length3(this.chordOf(element)), transform: [1] },
      ]
      this.terms = [new MaterialTerm({ law, recipe: barRecipe, unknowns, historyOf, constantsOf, pointsOf })]
    }
    this.quantities = {
      ...nodalQuantities(this, dofs, displacement),
      axialForce: ({ element }) => ({ read: (view) => this.forceIn(element, view) }),
      stress: ({ element }) => ({ read: (view) => this.forceIn(element, view) / area }),
    }
  }

  inertia(): LinearTerm {
    return consistentMass(this.mesh, this, this.unknowns)
  }

  /** Each bar has points of its own, since its force is not that of its neighbours. */
  drawing(): Drawing {
    const elements = [...this.cells.keys()]
    const along = (atEnd: (k: number) => Vec3): Float64Array =>
      Float64Array.from(
        elements.flatMap((element) => {
          const [start, end] = [atEnd(2 * element), atEnd(2 * element + 1)]
          return [...start, ...times(add(start, end), 0.5), ...end]
        }),
      )
    const points = along((k) => pointOf(this.mesh, this.nodes[k]))
    return {
      geometry: {
        points,
        blocks: [{ shape: 'line', nodes: Int32Array.from({ length: points.length / 3 }, (_, k) => k) }],
      },
      fields: (view) => {
        const forces = Float64Array.from(
          elements.flatMap((element) => Array<number>(3).fill(this.forceIn(element, view))),
        )
        return [
          { name: 'displacement', components: 3, values: along((k) => this.moveOf(k, view.values)) },
          { name: 'axialForce', components: 1, values: forces },
          { name: 'stress', components: 1, values: forces.map((force) => force / this.options.area) },
        ]
      },
    }
  }

  private cablesOf(constantsOf: (element: number) => number[]): Cables {
    const [{ prestress }, { rigidity }] = [this.options, this]
    return {
      prestress,
      slightForce: (load) => slightForce(rigidity, load),
      termsUnder: (load) => {
        const law = cableConstants(cableLaw(rigidity, prestress, load))
        return [new TapedTerm(cableRecipe(), this.unknowns, (element) => [...constantsOf(element), ...law])]
      },
      forceIn: (element, at, change) => {
        const chord = add(this.chordOf(element), this.changeOf(element, at))
        const further = change ? dot3(chord, this.changeOf(element, change)) / dot3(chord, this.chordOf(element)) : 0
        return prestress + rigidity * (this.strainOf(element, at) + further)
      },
    }
  }

  private forceIn(element: number, { values, linearized }: StateView): number {
    const [{ prestress, cable }, chord] = [this.options, this.chordOf(element)]
    if (linearized)
      return (
        prestress * values[values.length - 1] +
        (this.rigidity * dot3(chord, this.changeOf(element, values))) / dot3(chord, chord)
      )
    const force = prestress + this.rigidity * this.strainOf(element, values)
    return cable ? Math.max(0, force) : force
  }

  private strainOf(element: number, values: Values): number {
    const [chord, change] = [this.chordOf(element), this.changeOf(element, values)]
    const [length, stretched] = [length3(chord), length3(add(chord, change))]
    return (2 * dot3(chord, change) + dot3(change, change)) / (length * (stretched + length))
  }

  private chordOf(element: number): Vec3 {
    return subtract(pointOf(this.mesh, this.nodes[2 * element + 1]), pointOf(this.mesh, this.nodes[2 * element]))
  }

  private changeOf(element: number, values: Values): Vec3 {
    return subtract(this.moveOf(2 * element + 1, values), this.moveOf(2 * element, values))
  }

  /** Of the end with this number among the ends of all bars. */
  private moveOf(end: number, values: Values): Vec3 {
    return vec3([0, 1, 2].map((c) => values[this.unknowns[3 * end + c]]))
  }

  private refuseShortBars(): void {
    const shortest = 1e-9 * sizeOf(this.mesh)
    const element = this.cells.findIndex((_, k) => !(length3(this.chordOf(k)) > shortest))
    if (element < 0) return
    const [label, place] = [this.mesh.cellLabels[this.cells[element]], pointOf(this.mesh, this.nodes[2 * element])]
    throw new Error(
      `The bar of cell ${label}, at ${formatPoint(place)}, has no length. Move one of its ends, or remove it.`,
    )
  }
}
