import type { PlacedElement } from '../../mesh/import/abaqus-scope'
import { familyOf } from './element-kinds'
import type { Structure } from './structure'

/**
 * The shells to turn over, so that neighbours face the same way. A deck need not care, since each of its elements has
 * its own normal. Ours share them, so pressures, offsets and layups of these are turned over too.
 */
export function shellsToTurn(structure: Structure, elements: readonly PlacedElement[]): Set<PlacedElement> {
  const shells = elements.filter((element) => familyOf(element) === 'shell')
  const edgesOf = (shell: PlacedElement): { key: number; rises: boolean }[] =>
    [...new Set(structure.cornersOf(shell))].map((start, k, corners) => {
      const end = corners[(k + 1) % corners.length]
      return { key: Math.min(start, end) * 2 ** 22 + Math.max(start, end), rises: start < end }
    })
  const users = new Map<number, { shell: PlacedElement; rises: boolean }[]>()
  for (const shell of shells)
    for (const { key, rises } of edgesOf(shell))
      if (!users.get(key)?.push({ shell, rises })) users.set(key, [{ shell, rises }])

  const isTurned = new Map<PlacedElement, boolean>()
  for (const seed of shells) {
    if (isTurned.has(seed)) continue
    isTurned.set(seed, false)
    const sheet = [seed]
    for (const shell of sheet) {
      for (const { key, rises } of edgesOf(shell)) {
        const pair = users.get(key) ?? []
        const next = pair.length === 2 ? pair.find((user) => !isTurned.has(user.shell)) : undefined
        if (!next) continue
        // Neighbours that agree run through their edge in opposite directions.
        isTurned.set(next.shell, isTurned.get(shell) === (next.rises !== rises))
        sheet.push(next.shell)
      }
    }
  }
  return new Set(shells.filter((shell) => isTurned.get(shell)))
}
