import { COMPONENTS } from '../../fem/dofs/fields'
import type { Conversion } from './conversion'
import { familyOf } from './element-kinds'
import { groupsBy } from './graph-builder'
import { supportKey } from './state'
import type { Step } from './steps'

const hold = ({ graph }: Conversion, where: string, components: readonly number[], label: string): string =>
  graph.add('condition.support', { where, fix: components.map((k) => COMPONENTS[k]) }, { label })

/** Our nodes have motions that the deck's lack: out of the plane of a plane model, and those that no equation uses. */
export function holdIdle(conversion: Conversion): string[] {
  const { structure, groups } = conversion
  const lines = [...structure.cells.keys()].filter((cell) => structure.isPlane && familyOf(cell) !== 'solid')
  const idleAt = (node: number): number[] =>
    [0, 1, 2, 3, 4].filter((k) => !structure.has(node, k) && (k < 3 || structure.turning.has(node)))
  const points = [...structure.free].filter((node) => idleAt(node).length > 0)
  return [
    ...groupsBy(lines, (cell) => familyOf(cell) === 'beam').map((same) =>
      hold(conversion, groups.ofCells(same, 'lines'), familyOf(same[0]) === 'beam' ? [2, 3, 4] : [2], 'In the plane'),
    ),
    ...groupsBy(points, (node) => idleAt(node).join()).map((same) =>
      hold(conversion, groups.ofNodes(same, ''), idleAt(same[0]), 'Unused motions'),
    ),
  ]
}

/**
 * A flat truss has no stiffness across its plane. Other programs solve a linear step regardless, and we refuse a
 * mechanism, so those motions are held if nothing else acts on them.
 */
export function holdAcrossBars(conversion: Conversion, steps: readonly Step[]): string[] {
  const { structure, transforms, groups } = conversion
  if (steps.some(({ procedure, turnsFar }) => turnsFar || procedure.keyword !== 'STATIC')) return []
  const isBar = (cell: { typeName: string }): boolean => familyOf(cell) === 'truss' || familyOf(cell) === 'axial spring'
  const bars = [...structure.cells.keys()].filter(isBar)
  if (bars.length === 0) return []
  const busy = new Set(structure.joined)
  const mark = (nodes: readonly number[], vector: readonly number[] = [1, 1, 1]): void =>
    nodes.forEach((node) => [0, 1, 2].forEach((k) => vector[k] !== 0 && busy.add(supportKey(node, k))))
  for (const cell of structure.cells.keys()) {
    const [start, end] = structure.cornersOf(cell).map((node) => structure.pointOf(node))
    mark(structure.nodesOf(cell), isBar(cell) ? end.map((x, k) => x - start[k]) : undefined)
  }
  for (const { end } of steps) {
    for (const key of end.supports.keys()) busy.add(key)
    for (const load of end.loads.values())
      if (load.kind !== 'temperature') mark('node' in load ? [load.node] : structure.nodesOf(load.element), load.values)
  }
  const idleAt = (node: number): number[] =>
    [0, 1, 2].filter(
      (k) => structure.has(node, k) && !busy.has(supportKey(node, k)) && !transforms.at(node).params.axes,
    )
  const nodes = [...new Set(bars.flatMap((bar) => structure.cornersOf(bar)))].filter((node) => idleAt(node).length > 0)
  return groupsBy(nodes, (node) => idleAt(node).join()).map((same) =>
    hold(conversion, groups.ofNodes(same, 'flat'), idleAt(same[0]), 'Across the bars'),
  )
}
