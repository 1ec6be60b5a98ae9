import type { PlacedElement } from '../../mesh/import/abaqus-scope'
import type { Conversion } from './conversion'
import { groupsBy, tableOf, tidied } from './graph-builder'
import { isZero, summed, type NodalLoad } from './state'

/** More different forces than this go into one table. */
const FEW = 4

/** The ids of the nodes that give these forces and moments. */
export function addForces({ structure, findings, groups, graph }: Conversion, given: readonly NodalLoad[]): string[] {
  const byNode = new Map<number, NodalLoad>()
  for (const load of given) {
    const values = load.values.map((value, component) => (structure.has(load.node, component) ? value : 0))
    const lost = Math.hypot(...load.values.map((value, k) => value - values[k]))
    if (lost > 1e-9 * Math.hypot(...load.values))
      findings.omit(load.source, 'it loads a motion that no converted element has.')
    byNode.set(load.node, summed({ ...load, values }, byNode.get(load.node)))
  }
  const loads = [...byNode.values()].filter((load) => !isZero(load))
  const alike = groupsBy(loads, ({ values }) => values.map(tidied).join())
  // Forces on both ends of an edge stand for a load along it. A table shares them with the edge's new middle.
  const isAlongEdge =
    loads.length > 1 && structure.promotedEdges().some((edge) => edge.every((node) => byNode.has(node)))
  if (alike.length > FEW || isAlongEdge) {
    const table = tableOf(loads.map(({ node, values }) => [structure.labelOf(node), ...values]))
    return [
      graph.add(
        'load.table',
        { table },
        { label: loads.every(({ set }) => set === loads[0].set) ? loads[0].set : undefined },
      ),
    ]
  }
  return alike.map((same) => {
    const [{ values, set }] = same
    const where = groups.ofNodes(
      same.map(({ node }) => node),
      set || 'loaded',
    )
    return graph.add('load.point', { where, force: values.slice(0, 3), moment: values.slice(3) }, { label: set })
  })
}

/** A deck gives the gradient through a wall, and we take the difference between its faces. */
export function addTemperatures(
  { structure, turned, groups, graph }: Conversion,
  loads: readonly NodalLoad[],
): string[] {
  const field = new Map(loads.map(({ node, values }) => [node, values]))
  for (const [beam, middle] of structure.middles) {
    const [a, b] = structure.cornersOf(beam).map((node) => field.get(node) ?? [0, 0])
    field.set(middle, [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2])
  }
  const hasGradient = loads.some(({ values }) => values[1] !== 0)
  const wallOf = (cell: PlacedElement): [depth: number, offset: number] => {
    const { depth = 0, offset = 0 } = (hasGradient && structure.cells.get(cell)) || {}
    return [turned.has(cell) ? -depth : depth, offset]
  }
  const heated = [...structure.cells].flatMap(([cell, { expands }]) =>
    expands && structure.nodesOf(cell).some((node) => field.has(node)) ? cell : [],
  )
  return groupsBy(heated, (cell) => wallOf(cell).join()).flatMap((cells) => {
    const [depth, offset] = wallOf(cells[0])
    const nodes = new Set(
      cells.flatMap((cell) => [...structure.nodesOf(cell), structure.middles.get(cell) ?? []].flat()),
    )
    const rows = Array.from(nodes, (node) => {
      const [change, gradient] = field.get(node) ?? [0, 0]
      return [structure.labelOf(node), change + gradient * offset, gradient * depth].map(tidied)
    })
    const [[, change, difference], changed] = [rows[0], rows.filter(([, ...values]) => !isZero({ values }))]
    if (changed.length === 0) return []
    const { where } = groups.ofCellsAlone(cells, 'heated')
    if (rows.every((row) => row[1] === change && row[2] === difference))
      return graph.add('load.temperature', { where, change, difference })
    return graph.add('load.temperature-table', { where, table: tableOf(changed) })
  })
}
