import { COMPONENTS } from '../../fem/dofs/fields'
import type { LocalAxes } from './axes'
import type { Conversion } from './conversion'
import { groupsBy, tableOf } from './graph-builder'
import { nodeOfKey, supportKey, type State, type Support } from './state'

/** A component of a node that is held, or driven by `value`. */
interface Hold {
  readonly key: number
  readonly value: number
  /** Whether the value counts from rest. It then moves the node even if it is 0. */
  readonly isTotal?: boolean
  readonly sets: readonly string[]
  readonly table?: string
}

/** A support or a drive in the graph. */
export interface SupportNode {
  readonly id: string
  readonly keys: readonly number[]
  readonly isDrive: boolean
  /** Of a drive's factors in a motion. */
  readonly table?: string
}

/** The supports of a model, and the nodes that give them. */
export interface Standing {
  readonly supports: State['supports']
  readonly nodes: readonly SupportNode[]
}

/** Makes the nodes for the supports and drives of a step. */
export class SupportNodes {
  private readonly edges: readonly (readonly [number, number])[]

  constructor(private readonly conversion: Conversion) {
    this.edges = conversion.structure.promotedEdges()
  }

  /** For a model that starts from rest. */
  fromRest(supports: State['supports']): Standing {
    const holds = this.existing(supports).map(([key, support]) => ({
      key,
      value: support.values[0],
      sets: support.sets,
      table: support.table,
    }))
    return { supports, nodes: this.addNodes(holds) }
  }

  /**
   * For a stage. A support is released as a whole, so what is left of it is held again. In a perturbation the values
   * that are new count from where the stage starts.
   */
  after(
    before: Standing,
    supports: State['supports'],
    isPerturbation: boolean,
  ): Standing & { added: string[]; released: string[]; moves: boolean } {
    const moves = new Map<number, Hold>()
    for (const [key, support] of this.existing(supports)) {
      const [earlier, [value], { sets, table }] = [before.supports.get(key), support.values, support]
      if (earlier === support || (earlier && support.isFixed)) continue
      if (support.isFixed || isPerturbation) {
        if (!earlier || value !== 0) moves.set(key, { key, value, sets })
      } else if (key % 6 < 3) {
        if (earlier?.values[0] !== value || earlier.isFixed) moves.set(key, { key, value, sets, table, isTotal: true })
      } else if (earlier?.values[0] !== value) {
        if (!earlier || earlier.isFixed)
          this.conversion.findings.omit(
            support.source,
            'a rotation that was free until this step counts from where it is then.',
          )
        moves.set(key, { key, value: value - (earlier?.values[0] ?? 0), sets, table })
      }
    }
    const isInTheWay = ({ keys, isDrive }: SupportNode): boolean =>
      keys.some((key) => !supports.has(key) || (!isDrive && moves.has(key) && !moves.get(key)?.isTotal))
    const [released, kept] = [true, false].map((is) => before.nodes.filter((node) => isInTheWay(node) === is))
    const left = [...new Set(released.flatMap(({ keys }) => keys))].flatMap((key) => {
      const support = supports.get(key)
      return support && !moves.has(key) ? { key, value: 0, sets: support.sets } : []
    })
    const added = this.addNodes([...moves.values(), ...left])
    const idsOf = (nodes: readonly SupportNode[]): string[] => [...new Set(nodes.map(({ id }) => id))]
    return {
      supports,
      nodes: [...kept, ...added],
      added: idsOf(added),
      released: idsOf(released),
      moves: [...moves.values()].some(({ value, isTotal }) => isTotal || value !== 0),
    }
  }

  /** Both programs pass over a support of a motion that the node does not have. */
  private existing(supports: State['supports']): [number, Support][] {
    const { structure, findings } = this.conversion
    return [...supports].filter(([key, { values, source }]) => {
      const exists = structure.has(nodeOfKey(key), key % 6)
      if (!exists && values[0] !== 0) findings.omit(source, 'it drives a motion that no converted element has.')
      return exists
    })
  }

  private addNodes(holds: readonly Hold[]): SupportNode[] {
    const axesOf = ({ key }: Hold): LocalAxes => this.conversion.transforms.at(nodeOfKey(key))
    return groupsBy(holds, axesOf).flatMap((same) => {
      const axes = axesOf(same[0])
      const [moving, still] = [true, false].map((is) =>
        same.filter(({ value, isTotal }) => (value !== 0 || isTotal === true) === is),
      )
      const tables = [...new Set(moving.map(({ table }) => table))]
      const stillByKey = new Map(still.map((hold) => [hold.key, hold]))
      return [
        ...this.addSupports(stillByKey, axes),
        ...groupsBy(moving, ({ key, isTotal, table }) => `${key % 6} ${isTotal} ${tables.indexOf(table)}`).flatMap(
          (drives) => this.addDrives(drives, stillByKey, axes),
        ),
      ]
    })
  }

  /** One for each of the deck's sets. An edge between two sets gets one too, or its new middle node would be free. */
  private addSupports(holds: ReadonlyMap<number, Hold>, axes: LocalAxes): SupportNode[] {
    const { groups, graph } = this.conversion
    const members = [...holds.values()].flatMap(({ key, sets }) => sets.map((set) => ({ key, set })))
    for (const edge of holds.size > 0 ? this.edges : []) {
      for (const component of COMPONENTS.keys()) {
        const [a, b] = edge.map((node) => holds.get(supportKey(node, component)))
        if (a && b && !a.sets.some((set) => b.sets.includes(set)))
          members.push({ key: a.key, set: '' }, { key: b.key, set: '' })
      }
    }
    return groupsBy(members, ({ set }) => set).flatMap((ofSet) => {
      const [{ set }, keys] = [ofSet[0], [...new Set(ofSet.map(({ key }) => key))].sort((a, b) => a - b)]
      const byComponent = groupsBy(keys, (key) => key % 6)
      return groupsBy(byComponent, (some) => some.map(nodeOfKey).join()).map((alike) => {
        const fix = COMPONENTS.filter((_, component) => alike.some(([key]) => key % 6 === component))
        const params = {
          where: groups.ofNodes(alike[0].map(nodeOfKey), set || `held ${fix.join(' ')}`),
          fix,
          ...axes.params,
        }
        return { id: graph.share('condition.support', params, { label: set }), keys: alike.flat(), isDrive: false }
      })
    })
  }

  /** They all drive the same component. */
  private addDrives(drives: readonly Hold[], still: ReadonlyMap<number, Hold>, axes: LocalAxes): SupportNode[] {
    const { structure, groups, graph } = this.conversion
    const [{ key, isTotal, table }] = drives
    const common = { component: COMPONENTS[key % 6], total: isTotal, ...axes.params }
    const unit = key % 6 < 3 ? 1 : 180 / Math.PI
    const nodeOf = (id: string, holds: readonly Hold[]): SupportNode => ({
      id,
      keys: holds.map((hold) => hold.key),
      isDrive: holds.every(({ value }) => value !== 0),
      table,
    })

    // The middle of an edge must get the mean of its ends, which only a table gives it.
    const byKey = new Map(drives.map((hold) => [hold.key, hold]))
    const ramps = this.edges.flatMap((edge) => {
      const ends = edge.flatMap(
        (node) => byKey.get(supportKey(node, key % 6)) ?? (isTotal ? [] : (still.get(supportKey(node, key % 6)) ?? [])),
      )
      return ends.length === 2 && ends[0].value !== ends[1].value ? ends : []
    })
    const alike = groupsBy(drives, ({ value }) => value)
    if (ramps.length > 0 || alike.length > 3) {
      const rows = [...new Set([...drives, ...ramps])].map((hold) => [
        structure.labelOf(nodeOfKey(hold.key)),
        unit * hold.value,
      ])
      return [nodeOf(graph.add('condition.displacement-table', { table: tableOf(rows), ...common }), drives)]
    }
    return alike.map((same) => {
      const [
        {
          value,
          sets: [label],
        },
      ] = same
      const where = groups.ofNodes(
        same.map((hold) => nodeOfKey(hold.key)),
        label || 'driven',
      )
      return nodeOf(graph.add('condition.displacement', { where, value: unit * value, ...common }, { label }), same)
    })
  }
}
