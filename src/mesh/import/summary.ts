import type { MeshFile } from './mesh-file'

/** Counts of what was read from a file, used and skipped. */
export interface ImportCounts {
  /** After welding, where the format needs it. */
  readonly nodes: number
  readonly usedNodes: number
  /** Pairs of tied nodes that became one. */
  readonly joined: number
  readonly cells: number
  /** Points, lines and faces that lie on no cell. */
  readonly strays: number
  readonly emptyGroups: readonly string[]
}

const MAX_LISTED = 40

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`

function listed(items: readonly string[]): string {
  const more = items.length > MAX_LISTED ? ` and ${items.length - MAX_LISTED} more` : ''
  return items.slice(0, MAX_LISTED).join(', ') + more
}

/** The counts are the file's own, so that they can be compared with those of the program that wrote it. */
export function summaryOf(
  file: MeshFile,
  { nodes, usedNodes, joined, cells, strays, emptyGroups }: ImportCounts,
): string {
  const types = new Map<string, number>()
  for (const { type } of file.elements) types.set(type.name, (types.get(type.name) ?? 0) + 1)
  const elements = [...types].map(([name, count]) => `${count} ${name}`)
  const groups = [...file.groups].map(([name, { nodes, elements }]) =>
    nodes.size > 0 ? `${name} (${counted(nodes.size, 'node')})` : `${name} (${elements.size})`,
  )
  const skipped = [
    ...(usedNodes < nodes ? [`${counted(nodes - usedNodes, 'node')} that no cell uses`] : []),
    ...(strays > 0 ? [`${counted(strays, 'element')} on no cell`] : []),
    ...emptyGroups.map((name) => `the group ${name} (on no cell)`),
    ...file.skipped,
  ]
  const remark = nodes < file.nodeCount ? ` (welded from ${file.nodeCount})` : ''
  const used = usedNodes < nodes ? ` (${usedNodes} used)` : ''
  return [
    `${file.format}: ${counted(nodes, 'node')}${remark}${used} and ${counted(file.elements.length, 'element')}`,
    `(${elements.join(', ')}), which make ${counted(cells, 'cell')}.`,
    ...(joined > 0 ? [`Joined ${counted(joined, 'pair')} of tied nodes.`] : []),
    groups.length > 0 ? `Groups: ${listed(groups)}.` : 'No groups.',
    ...(skipped.length > 0 ? [`Skipped: ${listed(skipped)}.`] : []),
  ].join(' ')
}
