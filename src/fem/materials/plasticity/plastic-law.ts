import { ModalFibres, type FibreSection } from '../fibres'
import {
  PLASTIC_STATE,
  type FibreState,
  type MaterialLaw,
  type MaterialResponse,
  type Plasticity,
  type SmoothedLaw,
} from '../law'
import type { Plastic } from '../material'
import type { FibreFlow, FlowRule } from './flow'
import { Hardening, hardeningPoints } from './hardening'
import { returnMap } from './return-map'
import { SmoothedFlow } from './smoothed-flow'

export interface PlasticParams extends Omit<Plastic, 'kind' | 'curve' | 'lawOf'> {
  /** The slope of the stress against the plastic strain, beyond any table. */
  readonly hardening: number
  /** Rows of plastic strain and stress. */
  readonly table: readonly (readonly number[])[]
}

/** As a share of Young's modulus. At a hundred times the yield strain it adds 0.01 % to the stress. */
const LEAST_HARDENING = 1e-6

export function plasticMaterial({ hardening: slope, table, rule, ...elastic }: PlasticParams): Plastic {
  const points = hardeningPoints(table, elastic.yield)
  const hardening = new Hardening(points, slope, LEAST_HARDENING * elastic.young)
  const material = { ...elastic, kind: 'plastic', yield: points[0][1], curve: { points, slope }, rule } as const
  if (material.yield > 0.1 * material.young)
    throw new Error(
      'The yield stress is over a tenth of Young’s modulus, which is no small strain. Check that both have the same unit.',
    )
  return { ...material, lawOf: (section) => new PlasticLaw(material, section, hardening, rule === 'kinematic') }
}

/** The elastic law of a section, less what its fibres lose by yielding. */
class PlasticLaw implements MaterialLaw {
  readonly size: number
  readonly stiffness: readonly number[]
  readonly stateSize: number
  readonly plasticity: Plasticity
  private readonly fibres: ModalFibres
  private readonly exact: FlowRule
  private readonly flow: FibreFlow
  /** The history of a fibre: its equivalent plastic strain, its plastic strain, and any back stress. */
  private readonly stride: number
  private readonly row: Float64Array

  constructor(
    private readonly material: Omit<Plastic, 'lawOf'>,
    section: FibreSection,
    hardening: Hardening,
    private readonly isKinematic: boolean,
  ) {
    const fibres = (this.fibres = new ModalFibres(material, section))
    const [plastic, backStress, softening, normal] = [0, 0, 0, 0].map(() => new Float64Array(fibres.modes.length))
    this.size = fibres.size
    this.stiffness = section.stiffness
    this.stride = 1 + plastic.length * (isKinematic ? 2 : 1)
    this.stateSize = PLASTIC_STATE.size + this.stride * section.fibres.length
    this.flow = { equivalent: 0, plastic, backStress, softening, normal, coupling: 0 }
    this.row = new Float64Array(this.size)
    this.exact = returnMap(fibres, hardening, isKinematic)
    this.plasticity = {
      fibres: (strain, after) => section.fibres.map((_, fibre) => this.stateOf(fibre, strain, after)),
      smoothed: hardening.isLinear ? this.smoothed(hardening.slope(0)) : 'a hardening table has no smoothed law',
    }
    if (this.yieldRatio(this.row) >= 1)
      throw new Error('The prestress alone passes the yield stress. Lower it, or check its unit.')
  }

  yieldRatio(strain: Float64Array): number {
    return this.fibres.largestStress(strain) / this.material.yield
  }

  update(strain: Float64Array, before: Float64Array, response: MaterialResponse): void {
    this.integrate(this.exact, strain, before, response)
  }

  private smoothed(slope: number): SmoothedLaw {
    const { young, yield: strength } = this.material
    const flow = new SmoothedFlow(this.fibres, young, strength, slope, this.isKinematic)
    return {
      expand: (strain, order) => flow.expand(strain, order),
      update: (strain, before, response) => {
        const { after } = response
        this.integrate(flow.rule, strain, before, response)
        after[PLASTIC_STATE.departure] += this.departure(before, after)
      },
    }
  }

  private integrate(
    rule: FlowRule,
    strain: Float64Array,
    before: Float64Array,
    { stress, tangent, after, isStressOnly }: MaterialResponse,
  ): void {
    const { size, stiffness, fibres, flow, stride, isKinematic } = this
    const { plastic, backStress } = flow
    const n = plastic.length
    tangent.set(stiffness)
    for (let i = 0; i < size; i++) {
      stress[i] = 0
      for (let j = 0; j < size; j++) stress[i] += stiffness[i * size + j] * strain[j]
    }
    after.set(before)
    let largest = 0
    for (let fibre = 0, at = PLASTIC_STATE.size; fibre < fibres.rows.length; fibre++, at += stride) {
      flow.equivalent = before[at]
      for (let i = 0; i < n; i++) {
        plastic[i] = before[at + 1 + i]
        backStress[i] = isKinematic ? before[at + 1 + n + i] : 0
      }
      if (rule(fibres.strainOf(fibre, strain), flow)) {
        if (!isStressOnly) this.soften(fibre, tangent)
        after[at] = flow.equivalent
        for (let i = 0; i < n; i++) after[at + 1 + i] = plastic[i]
        for (let i = 0; isKinematic && i < n; i++) after[at + 1 + n + i] = backStress[i]
      }
      if (flow.equivalent > 0)
        for (let i = 0; i < n; i++) fibres.addStress(fibre, i, -fibres.moduli[i] * plastic[i], stress)
      largest = Math.max(largest, flow.equivalent)
    }
    after[PLASTIC_STATE.strain] = largest
    for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) tangent[j * size + i] = tangent[i * size + j]
  }

  /** Takes off the tangent's lower triangle what one fibre has lost. */
  private soften(fibre: number, tangent: Float64Array): void {
    const { size, row, flow, fibres } = this
    const rows = fibres.rows[fibre]
    const { weight } = fibres.section.fibres[fibre]
    row.fill(0)
    for (let mode = 0, first = 0; mode < flow.normal.length; mode++, first += size) {
      for (let i = 0; i < size; i++) {
        const entry = rows[first + i]
        if (entry === 0) continue
        row[i] += flow.normal[mode] * entry
        const loss = weight * flow.softening[mode] * entry
        for (let j = 0; j <= i; j++) tangent[i * size + j] -= loss * rows[first + j]
      }
    }
    for (let i = 0; i < size; i++)
      for (let j = 0; j <= i; j++) tangent[i * size + j] -= weight * flow.coupling * row[i] * row[j]
  }

  /** The error of deformation theory over a step, roughly: by how much a fibre unloads, or its plastic strain turns. */
  private departure(before: Float64Array, after: Float64Array): number {
    const [{ weights }, yieldStrain] = [this.fibres, this.material.yield / this.material.young]
    let largest = 0
    for (let at = PLASTIC_STATE.size; at < after.length; at += this.stride) {
      const [old, now] = [before[at], after[at]]
      if (old === 0 || now === 0) continue
      let turn = 0
      for (let i = 0; i < weights.length; i++)
        if (weights[i] > 0) turn += (after[at + 1 + i] / now - before[at + 1 + i] / old) ** 2 / weights[i]
      largest = Math.max(largest, (old - now) / yieldStrain, (Math.sqrt(turn) * old) / (old + yieldStrain))
    }
    return largest
  }

  private stateOf(fibre: number, strain: Float64Array, after: Float64Array): FibreState {
    const { modes } = this.fibres
    const [at, e] = [PLASTIC_STATE.size + fibre * this.stride, this.fibres.strainOf(fibre, strain)]
    const modal = modes.map(({ modulus }, i) => modulus * (e[i] - after[at + 1 + i]))
    return {
      stress: modes.map((_, c) => modes.reduce((sum, { shape }, i) => sum + (shape.at(c) ?? 0) * modal[i], 0)),
      vonMises: Math.sqrt(modes.reduce((sum, { weight }, i) => sum + weight * modal[i] ** 2, 0)),
      plasticStrain: after[at],
    }
  }
}
