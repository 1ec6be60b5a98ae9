import type { PlacedElement } from '../../mesh/import/abaqus-scope'
import type { Conversion } from './conversion'
import type { Params } from './graph-builder'
import { MATERIAL_DATA } from './keywords'
import { MaterialData, type Climate } from './material-data'
import { elasticLaw, plasticLaw, rubberLaw, type Law } from './material-laws'
import type { Row, Statement } from './statement'
import type { History } from './steps'

export interface Material extends Law {
  /** Of its node. */
  readonly id: string
  readonly hasMass: boolean
  readonly expands: boolean
}

/** Makes a node for each material that a section asks for. */
export class Materials {
  /** The *PLASTIC or *HYPERELASTIC of those that were made. */
  readonly nonlinear = new Set<Statement>()
  /** The *DAMPING, if any, of each material of an element. */
  readonly dampings = new Map<PlacedElement, Set<Statement | undefined>>()
  private readonly data = new Map<Statement, Map<string, Statement>>()

  constructor(
    private readonly conversion: Conversion,
    private readonly history: History,
  ) {
    let current: Map<string, Statement> | undefined
    let isOpen = false
    for (const statement of conversion.deck.statements) {
      if (statement.keyword === 'MATERIAL') this.data.set(statement, (current = new Map()))
      // A section may have a damping of its own.
      isOpen = statement.keyword === 'MATERIAL' || (isOpen && !statement.keyword.endsWith('SECTION'))
      if (isOpen && statement.keyword === 'DAMPING') current?.set('DAMPING', statement)
      if (!MATERIAL_DATA.includes(statement.keyword)) continue
      if (!current) throw statement.error('needs a *MATERIAL above it.')
      // As in CalculiX, the last of a kind counts.
      current.set(statement.keyword, statement)
    }
  }

  owns(statement: Statement): boolean {
    return [...this.data.values()].some((data) => data.get(statement.keyword) === statement)
  }

  /** Nothing, if it has no stiffness that can be converted. */
  named(
    name: string,
    user: Row | Statement,
    elements: readonly PlacedElement[],
    forRod: boolean = false,
  ): Material | undefined {
    const { deck, findings, graph } = this.conversion
    const statement = deck.named('MATERIAL', name, user)
    const [elastic, plastic, hyperelastic, density, expansion] = MATERIAL_DATA.map((keyword) => {
      const found = this.data.get(statement)?.get(keyword)
      if (found) found.isRead = true
      return found
    })
    const damping = this.data.get(statement)?.get('DAMPING')
    for (const element of this.history.motions.length > 0 ? elements : [])
      this.dampings.set(element, (this.dampings.get(element) ?? new Set()).add(damping))
    let climate: Climate | undefined
    const data = new MaterialData(findings, () => (climate ??= this.climateOf(elements)))
    const base = hyperelastic
      ? rubberLaw(hyperelastic, deck.dialect, data, findings)
      : elastic && elasticLaw(elastic, data, findings)
    const law = (base && plastic && plasticLaw(plastic, base, data, findings)) ?? base
    if (!law) return findings.omit(statement, 'it has no stiffness that is converted, so its elements are left out.')
    const cause = law.type === 'rubber' ? hyperelastic : law.type === 'plastic' ? plastic : undefined
    if (cause) this.nonlinear.add(cause)
    const [mass] = density ? data.constants(density, 1) : [0]
    const strains = (expansion && this.expansionOf(expansion, law, data)) ?? [0, 0, 0]
    const params = { ...law.params, density: mass, ...expansionParams(law, strains) }
    // A rod's section takes the moduli of an orthotropic material, and leaves it only its mass and its expansion.
    const lengthwise = forRod &&
      law.type === 'orthotropic' && { young: law.params.young1, density: mass, expansion: strains[0] }
    const id = graph.share(`material.${lengthwise ? 'elastic' : law.type}`, lengthwise || params, {
      label: statement.option('NAME'),
    })
    return { ...law, id, hasMass: mass > 0, expands: strains.some(Boolean) }
  }

  private expansionOf(statement: Statement, law: Law, data: MaterialData): readonly number[] | undefined {
    const type = statement.word('TYPE', 'ISO')
    const isIsotropic = type.startsWith('ISO')
    if (law.type !== 'rubber' && (isIsotropic || (type.startsWith('ORTHO') && law.type.endsWith('tropic')))) {
      const values = data.expansion(statement, isIsotropic ? 1 : 3)
      return [0, 1, 2].map((k) => values[isIsotropic ? 0 : k])
    }
    const isHeated = this.history.steps.some(({ end }) =>
      [...end.loads.values()].some(({ kind }) => kind === 'temperature'),
    )
    statement.dismiss()
    return isHeated ? this.conversion.findings.omit(statement, 'this material cannot expand in that way.') : undefined
  }

  private climateOf(elements: readonly PlacedElement[]): Climate {
    const { steps, initialTemperatures } = this.history
    const nodes = [...new Set(elements.flatMap((element) => this.conversion.structure.nodesOf(element)))]
    const initial = nodes.map((node) => initialTemperatures.get(node)?.[0] ?? 0)
    const general = steps.filter(({ isPerturbation }) => !isPerturbation)
    const working = general.flatMap(({ end }) => {
      const changes = new Map<number, number>()
      for (const load of end.loads.values())
        if (load.kind === 'temperature') changes.set(load.node, (changes.get(load.node) ?? 0) + load.values[0])
      return nodes.map((node, k) => initial[k] + (changes.get(node) ?? 0))
    })
    const all = [initial, working.length > 0 ? working : initial]
    const [before, during] = all.map(
      (values) => values[0] + values.reduce((sum, value) => sum + value - values[0], 0) / values.length,
    )
    const isUniform = all.every((values) =>
      values.every((value) => Math.abs(value - values[0]) <= 1e-9 * Math.abs(value)),
    )
    return { initial: before, working: during, isUniform }
  }
}

function expansionParams({ type }: Law, strains: readonly number[]): Params {
  const [expansion1, expansion2, expansion3] = strains
  if (type === 'orthotropic') return { expansion1, expansion2, expansion3 }
  return type === 'rubber' ? {} : { expansion: type === 'anisotropic' ? strains : expansion1 }
}
