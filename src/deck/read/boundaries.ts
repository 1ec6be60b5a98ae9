import { folded } from '../../mesh/import/abaqus-keywords'
import { excerpt } from '../../mesh/import/source'
import type { Conversion } from './conversion'
import { supportKey, type Setting, type Support } from './state'
import type { Row, Statement } from './statement'

const NAMED = new Map(
  Object.entries({
    ENCASTRE: [1, 2, 3, 4, 5, 6],
    PINNED: [1, 2, 3],
    XSYMM: [1, 5, 6],
    YSYMM: [2, 4, 6],
    ZSYMM: [3, 4, 5],
    XASYMM: [2, 3, 4],
    YASYMM: [1, 3, 5],
    ZASYMM: [1, 2, 6],
  }),
)

/** The name of the set in a line's first field, or '' if that is a number. */
export const setOf = (row: Row): string => (/(^|\.)\d+$/.test(row.text(0)) ? '' : row.text(0))

/** Adds what a *BOUNDARY prescribes. */
export function readBoundary(
  { structure, findings }: Conversion,
  statement: Statement,
  amplitude: Setting['amplitude'],
  supports: Map<number, Support>,
): void {
  if (!statement.word('TYPE', 'DISPLACEMENT').startsWith('DISP') || statement.flag('SUBMODEL'))
    return findings.omit(statement.dismiss(), 'only displacements and rotations that it gives itself are converted.')
  const isFixed = statement.flag('FIXED')
  for (const row of statement.filled) {
    const [set, value, dofs] = [setOf(row), isFixed ? 0 : row.real(3, 0), dofsOf(row)]
    // A temperature that is held changes nothing in these steps.
    if (dofs.some((dof) => dof < 1 || dof > 6) && !dofs.every((dof) => dof === 0 || dof === 11))
      findings.omit(row, 'only the degrees of freedom 1 to 6 are converted.')
    const support = {
      values: [value],
      amplitude: value === 0 ? undefined : amplitude,
      source: row,
      sets: [set],
      isFixed,
    }
    for (const node of row.nodes(0)) {
      for (const dof of dofs.filter((each) => each >= 1 && each <= 6)) {
        const key = supportKey(...structure.motionOf(node, dof))
        const earlier = supports.get(key)
        const isSame = earlier?.values[0] === value && earlier.amplitude === support.amplitude
        if (isSame && earlier.sets.includes(set)) continue
        supports.set(key, isSame ? { ...support, sets: [...earlier.sets, set] } : support)
      }
    }
  }
}

function dofsOf(row: Row): number[] {
  if (/^[a-z]/i.test(row.text(1))) {
    const dofs = NAMED.get(folded(row.text(1)))
    if (!dofs) throw row.error(`has no type ${excerpt(row.text(1))}. Give the first and the last degree of freedom.`)
    return dofs
  }
  const first = row.integer(1)
  const last = row.integer(2, first) || first
  if (last < first || last > 100) throw row.error(`cannot hold the degrees of freedom from ${first} to ${last}.`)
  return Array.from({ length: last - first + 1 }, (_, k) => first + k)
}
