import { cellOf, pointOf, sizeOf, type Mesh } from '../../../mesh/mesh'
import { add, dot3, formatPoint, length3, subtract, times, vec3, type Vec3 } from '../../../mesh/vec3'
import { consistentMass } from '../../assembly/inertia'
import { MaterialPoints, type Heating, type PointReading } from '../../assembly/material-points'
import { MaterialTerm } from '../../assembly/material-term'
import { TapedTerm } from '../../assembly/taped-term'
import type { LinearTerm, Term, Values } from '../../assembly/term'
import { displacement } from '../../dofs/fields'
import { lagrange } from '../../interpolation/interpolation'
import { lawOf } from '../../materials/fibres'
import { LARGEST_STRAIN } from '../../materials/law'
import type { Isotropic } from '../../materials/material'
import { SOLID } from '../../model/physics'
import { nodalQuantities, type Drawing, type Quantities, type StateView } from '../../output/reader'
import { coveredLines } from '../covered-cells'
import type { Cables, Domain, ElementBlock, LawTerm, Part } from '../part'
import {
  barConstants,
  barStatement,
  cableConstants,
  cableRecipe,
  compressionRecipe,
  prestressRecipe,
} from './bar-recipes'
import { cableLaw, slightForce } from './cable-law'

export interface TrussOptions {
  readonly source: string
  readonly mesh: Mesh
  readonly where: string
  readonly material: Isotropic
  readonly area: number
  /** The axial force in the drawn shape. A negative one makes a cable slack. */
  readonly prestress: number
  readonly cable: boolean
  /** Set for springs. Each then has its length times `area` as its area, so that all are equally stiff. */
  readonly isSpring?: boolean
}

/** Springs along line cells, which carry the stiffness times their change of length. */
export function springPart(options: Pick<TrussOptions, 'source' | 'mesh' | 'where'>, stiffness: number): Part {
  const material = { kind: 'elastic', young: stiffness, poisson: 0, density: 0 } as const
  return trussPart({ ...options, material, area: 1, prestress: 0, cable: false, isSpring: true })
}

/** Pinned bars, or cables that carry no compression. */
export function trussPart(options: TrussOptions): Part {
  const { source, mesh, where, material, area, prestress, cable } = options
  if (cable && material.kind === 'plastic')
    throw new Error(
      'A cable cannot yield. Turn cable off if it stays taut, or wire material.elastic with a yield stress to be warned.',
    )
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

type View = Pick<StateView, 'values' | 'linearized'>

class TrussBlock implements ElementBlock {
  readonly source: string
  readonly interpolation = lagrange(1, 1)
  readonly nodes: Int32Array
  readonly cells: Int32Array
  readonly mass: number
  readonly nodalStiffness: number
  readonly largestStrain?: number
  readonly isSpring?: boolean
  readonly isHeldByTension: boolean
  readonly terms: readonly MaterialTerm[] = []
  readonly materials: readonly LawTerm[]
  readonly loads: readonly Term[] = []
  readonly cables?: Cables
  readonly quantities: Quantities
  private readonly mesh: Mesh
  private readonly unknowns: Int32Array
  private readonly points: MaterialPoints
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
    this.nodalStiffness = (material.young * this.areaOf(0)) / length3(this.chordOf(0))
    this.isSpring = options.isSpring
    this.largestStrain = options.isSpring ? undefined : LARGEST_STRAIN
    this.isHeldByTension = cable || prestress > 0

    const constantsOf = (element: number): number[] => barConstants(this.chordOf(element), Math.max(0, prestress))
    const loadOf = (element: number): number[] => barConstants(this.chordOf(element), prestress)
    if (prestress > 0) this.loads = [new TapedTerm(prestressRecipe(), unknowns, loadOf)]
    else if (prestress < 0 && !cable) this.loads = [new TapedTerm(compressionRecipe(), unknowns, loadOf)]
    const fibres = [{ weight: 1, rows: [[1]], isOuter: true }]
    const law = lawOf(material, {
      stiffness: [material.young],
      state: 'uniaxial',
      fibres,
      prestrain: [prestress / this.rigidity],
    })
    const points = (this.points = new MaterialPoints(law, this.cells.length, dofs, [[material.expansion ?? 0]]))
    if (cable) {
      this.cables = this.cablesOf(constantsOf)
      this.materials = [{ points, yieldRatio: (values, linearized) => this.cableRatio({ values, linearized }) }]
    } else {
      const pointsOf = (element: number): [{ weight: number; transform: number[] }] => [
        { weight: this.areaOf(element) * length3(this.chordOf(element)), transform: [1] },
      ]
      const placesOf = (element: number): Vec3[] => [this.middleOf(element)]
      const elements = { points, statement: barStatement, unknowns, cells: this.cells, constantsOf, pointsOf, placesOf }
      this.materials = this.terms = [new MaterialTerm(elements)]
    }
    this.quantities = {
      ...nodalQuantities(this, dofs, displacement),
      axialForce: ({ element }) => ({ read: (view) => this.forceIn(element, view) }),
      ...(!options.isSpring && { stress: ({ element }) => ({ read: (view) => this.forceIn(element, view) / area }) }),
      ...(law.plasticity && {
        plasticStrain: ({ element }) => ({ read: (view) => this.plasticStrainIn(element, view) }),
      }),
    }
  }

  heat(heating: Heating): void {
    if (!this.cables) return this.terms[0].heat(heating)
    this.cells.forEach(
      (cell, element) => heating.covers(cell) && this.points.heat(element, heating, this.middleOf(element)),
    )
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
        const field = (of: (element: number) => number): Float64Array =>
          Float64Array.from(elements.flatMap((element) => Array<number>(3).fill(of(element))))
        const forces = field((element) => this.forceIn(element, view))
        const stresses = this.options.isSpring ? [] : [forces.map((force) => force / this.options.area)]
        const plastic = this.points.law.plasticity ? [field((element) => this.plasticStrainIn(element, view))] : []
        return [
          { name: 'displacement', components: 3, values: along((k) => this.moveOf(k, view.values)) },
          { name: 'axialForce', components: 1, values: forces },
          ...stresses.map((values) => ({ name: 'stress', components: 1, values })),
          ...plastic.map((values) => ({ name: 'plasticStrain', components: 1, values })),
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
        return [
          new TapedTerm(cableRecipe(), this.unknowns, (element) => [
            ...constantsOf(element),
            ...law,
            this.freeStrainOf(element, [1, 0]),
            this.freeStrainOf(element, [0, 1]),
          ]),
        ]
      },
      forceIn: (element, at, change) => {
        const chord = add(this.chordOf(element), this.changeOf(element, at))
        const further = change ? dot3(chord, this.changeOf(element, change)) / dot3(chord, this.chordOf(element)) : 0
        return (
          prestress +
          rigidity * (this.strainOf(element, at) + further - (change ? this.freeStrainOf(element, change) : 0))
        )
      },
    }
  }

  private forceIn(element: number, view: View): number {
    const [{ prestress, cable }, { values, linearized }, area] = [this.options, view, this.areaOf(element)]
    const force =
      prestress * (linearized ? values[values.length - 1] : 1) + area * this.readingOf(element, view).stress[0]
    return cable && !linearized ? Math.max(0, force) : force
  }

  private plasticStrainIn(element: number, view: View): number {
    return this.readingOf(element, view).fibres?.[0].plasticStrain ?? 0
  }

  private readingOf(element: number, { values, linearized }: View): PointReading {
    const chord = this.chordOf(element)
    const strain = linearized
      ? dot3(chord, this.changeOf(element, values)) / dot3(chord, chord) - this.freeStrainOf(element, values)
      : this.strainOf(element, values)
    return this.points.read(element, Float64Array.of(strain), values, linearized)
  }

  /** A slack cable has no stress, however far its ends come together. */
  private cableRatio(view: View): number {
    const { material, area } = this.options
    const largest = (): number =>
      this.cells.reduce((most, _, element) => Math.max(most, this.forceIn(element, view)), 0)
    return material.yield ? largest() / (area * material.yield) : 0
  }

  /** `values` end in the load factors. */
  private freeStrainOf(element: number, values: ArrayLike<number>): number {
    return -this.points.relieve(element, values[values.length - 2], values[values.length - 1], new Float64Array(1))[0]
  }

  private areaOf(element: number): number {
    return this.options.area * (this.options.isSpring ? length3(this.chordOf(element)) : 1)
  }

  private middleOf(element: number): Vec3 {
    return add(pointOf(this.mesh, this.nodes[2 * element]), times(this.chordOf(element), 0.5))
  }

  /** Less the free strain. */
  private strainOf(element: number, values: Values): number {
    const [chord, change] = [this.chordOf(element), this.changeOf(element, values)]
    const [length, stretched] = [length3(chord), length3(add(chord, change))]
    return (
      (2 * dot3(chord, change) + dot3(change, change)) / (length * (stretched + length)) -
      this.freeStrainOf(element, values)
    )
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
