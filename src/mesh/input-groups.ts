import { BOUNDARY } from './boundary'
import { cellCount, type Mesh } from './mesh'
import type { Report } from './orient'
import { Selection } from './select'

export interface NamedInput {
  readonly id: string
  readonly label?: string
}

/**
 * Adds a group of cells for the id and for the label of each input. `merged` has the cells of `meshes`, in order. A
 * name that is already a selection keeps that meaning.
 */
export function withInputGroups(
  merged: Mesh,
  meshes: readonly Mesh[],
  inputs: readonly NamedInput[],
  report: Report,
): Mesh {
  const own = { ...merged, groups: new Map([...merged.groups].filter(([name]) => !merged.inputGroups?.has(name))) }
  const ids = new Set(inputs.map(({ id }) => id))
  const added = new Map<string, Set<number>>()
  let first = 0
  inputs.forEach(({ id, label = '' }, k) => {
    const nodes = merged.cellNodes.subarray(merged.cellStart[first], merged.cellStart[(first += cellCount(meshes[k]))])
    for (const name of label.trim() === '' || ids.has(label.trim()) ? [id] : [id, label.trim()]) {
      if (isSelection(own, name)) {
        report(
          'note',
          `"${name}" already selects something, so it does not name the cells of that input. Label it anew.`,
        )
      } else added.set(name, new Set([...(added.get(name) ?? []), ...nodes]))
    }
  })
  return {
    ...merged,
    groups: new Map([
      ...merged.groups,
      ...[...added].map(([name, nodes]) => [name, Int32Array.from(nodes).sort()] as const),
    ]),
    inputGroups: new Set([...(merged.inputGroups ?? []), ...added.keys()]),
  }
}

function isSelection(mesh: Mesh, where: string): boolean {
  // The group that every mesh has gives way to the user's own.
  if (where === BOUNDARY) return mesh.groups.has(where)
  try {
    new Selection(mesh, where, [0])
    return true
  } catch {
    return false
  }
}
