import { COMPONENTS } from '../../fem/dofs/fields'
import { folded } from '../../mesh/import/abaqus-keywords'
import { AXES } from '../../mesh/vec3'
import type { Conversion } from './conversion'
import { familyOf } from './element-kinds'
import { supportKey, type State } from './state'

interface Request {
  readonly name: string
  readonly nodes: readonly number[]
  readonly quantity: 'U' | 'RF'
}

/** Makes probes of the node sets that a deck prints. A deck that prints no displacement gets those of all nodes. */
export class Probes {
  private readonly requests = new Map<string, Request>()

  constructor(private readonly conversion: Conversion) {
    const { deck, structure } = conversion
    for (const statement of deck.statements.filter(({ keyword }) => /^NODE (PRINT|OUTPUT|FILE)$/.test(keyword))) {
      const name = statement.option('NSET')
      const words = statement.filled.flatMap(({ fields }) => fields.map(folded))
      for (const quantity of ['U', 'RF'] as const) {
        const isAsked =
          words.some((word) => word.replace(/[123T]$/, '') === quantity) || (words.length === 0 && quantity === 'U')
        if (name && isAsked)
          this.requests.set(`${folded(name)} ${quantity}`, { name, nodes: statement.nodesNamed(name), quantity })
      }
    }
    const movable = [...this.requests.values()].some(
      ({ quantity, nodes }) => quantity === 'U' && nodes.some((node) => structure.meshed.has(node)),
    )
    if (!movable) this.requests.set('', { name: '', nodes: [...structure.meshed], quantity: 'U' })
  }

  /** The ids of the probes that read something in this state. The direction of the loads comes first. */
  idsFor(state: State): string[] {
    const { structure, transforms, groups, graph } = this.conversion
    const weights = this.loadPerAxis(state)
    const axes = [0, 1, 2].sort((a, b) => weights[b] - weights[a])
    const requests = [...this.requests.values()].sort((a, b) => b.quantity.localeCompare(a.quantity))
    return requests.flatMap(({ name, nodes: given, quantity }) =>
      axes.flatMap((axis) => {
        const isTurn = quantity === 'U' && given.length > 0 && given.every((node) => structure.rotationNodes.has(node))
        const component = axis + (isTurn ? 3 : 0)
        const own = isTurn ? given.map((node) => structure.motionOf(node, 1)[0]) : given
        const nodes = own.filter((node) => structure.has(node, component))
        const isLocal = (node: number): boolean => transforms.at(node).params.axes !== undefined
        const supportAt = (node: number, k: number = component): number | undefined =>
          state.supports.get(supportKey(node, k))?.values[0]
        const reads =
          quantity === 'U'
            ? nodes.some((node) => isLocal(node) || supportAt(node) !== 0)
            : nodes.some((node) => (isLocal(node) ? [0, 1, 2] : [axis]).some((k) => supportAt(node, k) !== undefined))
        if (!reads) return []
        if (nodes.some(isLocal))
          this.conversion.findings.note('Probes read along the global axes, also at nodes that have a *TRANSFORM.')
        const where = name ? groups.ofNodes(nodes, name) : 'all'
        // Ours is the force on the support, and the deck's that of the support.
        if (quantity === 'RF')
          return graph.share('probe.force', {
            name: `${name} RF${AXES[axis]}`,
            where,
            component: AXES[axis],
            scale: -1,
          })
        const title = `${name || 'largest'} ${COMPONENTS[component]}`
        return graph.share('probe.nodes', { name: title, where, quantity: COMPONENTS[component] })
      }),
    )
  }

  /** A rough measure, which only sets the order. */
  private loadPerAxis({ supports, loads }: State): number[] {
    const { structure } = this.conversion
    const sums = [0, 0, 0]
    for (const [key, { values }] of supports) if (key % 6 < 3) sums[key % 6] += Math.abs(values[0])
    if (sums.some(Boolean)) return sums
    for (const load of loads.values()) {
      const isOnShell = load.kind === 'pressure' && familyOf(load.element) === 'shell'
      const vector = isOnShell ? structure.areaOf(structure.cornersOf(load.element)) : load.values
      if (vector.length >= 3) for (const k of [0, 1, 2]) sums[k] += Math.abs(vector[k])
    }
    return sums
  }
}
