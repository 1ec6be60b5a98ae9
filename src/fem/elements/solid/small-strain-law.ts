import { MaterialPoints, type PointReading } from '../../assembly/material-points'
import type { Values } from '../../assembly/term'
import type { DofHandler } from '../../dofs/dof-handler'
import { lawOf } from '../../materials/fibres'
import type { MaterialLaw } from '../../materials/law'
import type { Isotropic } from '../../materials/material'
import {
  MODULI,
  tangentProduct,
  type CellLaw,
  type CellResponse,
  type LawSeries,
  type TangentProduct,
} from './cell-law'
import type { Plane, SolidCells } from './solid-cells'

/** An elastic or a plastic material. Each point's law sees its strain with the change of volume projected. */
export class SmallStrainLaw implements CellLaw {
  readonly points: MaterialPoints
  readonly bulk: number
  private readonly firstModuli: Float64Array
  private readonly elastic: TangentProduct
  private readonly volumes: Float64Array

  constructor(
    material: Isotropic,
    private readonly cells: SolidCells,
    dofs: DofHandler,
  ) {
    const { young, poisson, expansion = 0 } = material
    const { plane } = cells.section
    const law = pointLawOf(material, plane)
    this.points = new MaterialPoints(law, cells.weights.length, dofs, [[expansion, expansion, expansion, 0, 0, 0]])
    this.bulk = cells.dilatation ? young / (3 * (1 - 2 * poisson)) : 0
    this.firstModuli = cells.newField(MODULI)
    for (let q = 0; q < cells.points; q++) this.setModuli(q, law.stiffness, this.firstModuli)
    this.elastic = tangentProduct(this.bulk, cells.dilatation, cells.points)
    this.volumes = cells.newField(1)
  }

  firstModuliOf(): Float64Array {
    return this.firstModuli
  }

  at(values: Values, after?: Values): CellResponse {
    const { firstModuli, points } = this
    const respond = points.isLinear(values) ? undefined : points.responder(values, after)
    const update = (element: number, strains: Float64Array, out: Float64Array, withModuli: boolean): Float64Array => {
      let moduli = firstModuli
      this.elastic(element, firstModuli, strains, out)
      if (!respond) return moduli
      this.eachPoint(element, strains, (point, strain, q) => {
        const response = respond(point, strain)
        if (!response) return
        out.set(response.stress, 6 * q)
        if (!withModuli) return
        if (moduli === firstModuli) moduli = firstModuli.slice()
        this.setModuli(q, response.tangent, moduli)
      })
      return moduli
    }
    return {
      stresses(element, strains, out) {
        update(element, strains, out, false)
        return out
      },
      moduli: (element, strains, out) => update(element, strains, out, true),
    }
  }

  expand(at: Values, element: number, strains: Float64Array, order: number): LawSeries | undefined {
    const smoothed = this.points.smoothedAt(at)
    if (!smoothed) return undefined
    const series: LawSeries[] = []
    this.eachPoint(element, strains, (_, strain) => series.push(smoothed.expand(strain, order)))
    return (term, rest) =>
      this.eachPoint(element, term, (_, strain, q) => series[q](strain, rest.subarray(6 * q, 6 * q + 6)))
  }

  /** The largest elastic stress in an element over the yield stress. */
  yieldRatio(element: number, strains: Float64Array): number {
    let largest = 0
    this.eachPoint(element, strains, (_, e) => (largest = Math.max(largest, this.points.law.yieldRatio?.(e) ?? 0)))
    return largest
  }

  read(element: number, strains: Float64Array, at: Values, linearized: boolean): PointReading[] {
    const readings: PointReading[] = []
    this.eachPoint(element, strains, (point, e) => readings.push(this.points.read(point, e.slice(), at, linearized)))
    return readings
  }

  /** Projects the strains in place, and visits each. */
  private eachPoint(
    element: number,
    E: Float64Array,
    visit: (point: number, strain: Float64Array, q: number) => void,
  ): void {
    const { volumes, cells } = this
    const traceAt = (q: number): number => E[6 * q] + E[6 * q + 1] + E[6 * q + 2]
    for (let q = 0; q < cells.points; q++) volumes[q] = traceAt(q)
    cells.dilatation?.project(element, volumes)
    for (let q = 0; q < cells.points; q++) {
      const share = (volumes[q] - traceAt(q)) / 3
      for (let i = 0; i < 3; i++) E[6 * q + i] += share
      visit(element * cells.points + q, E.subarray(6 * q, 6 * q + 6), q)
    }
  }

  /** Yielding keeps the volume, so the bulk modulus is a part of every tangent. */
  private setModuli(q: number, tangent: ArrayLike<number>, moduli: Float64Array): void {
    moduli.set(tangent, q * MODULI)
    moduli.fill(1, q * MODULI + 36, q * MODULI + 39)
    for (let i = 0; i < 3; i++) for (let j = 0; j < 3; j++) moduli[q * MODULI + 6 * i + j] -= this.bulk
  }
}

/** It has six strains in a plane too. In plane stress it ignores the one through the thickness. */
function pointLawOf(material: Isotropic, plane?: Plane): MaterialLaw {
  const { young, poisson } = material
  const used = plane === 'stress' ? [0, 1, 3] : plane ? [0, 1, 2, 3] : [0, 1, 2, 3, 4, 5]
  const shear = young / (2 * (1 + poisson))
  const lame = (2 * shear * poisson) / (1 - (plane === 'stress' ? 1 : 2) * poisson)
  const stiffness = Array.from({ length: 36 }, (_, k) => {
    const [i, j] = [Math.floor(k / 6), k % 6]
    if (!used.includes(i) || !used.includes(j)) return 0
    return i < 3 && j < 3 ? lame + 2 * shear * Number(i === j) : shear * Number(i === j)
  })
  const rows = used.map((component) => new Array<number>(6).fill(0).with(component, 1))
  const state = plane === 'stress' ? 'plane stress' : plane ? 'plane strain' : 'space'
  return lawOf(material, { stiffness, state, fibres: [{ weight: 1, rows, isOuter: true }] })
}
