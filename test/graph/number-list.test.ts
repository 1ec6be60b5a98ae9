import { expect, it } from 'vitest'
import { listValue } from '../../nodes/value/list'

function levelsOf(values) {
  const levels = []
  listValue.run({}, { values }, { report: (level) => levels.push(level) })
  return levels
}

it.each(['12,7', '-0,5', '1,5e-3', '25,4/2', '1,000', '2,500,000', '1.200,5', '1,200.5'])(
  'a list warns that %s may be meant as one number',
  (values) => expect(levelsOf(values)).toEqual(['warning']),
)

it.each(['1,2,3', '6.35, 12.7', '6.35,12.7', '12, 7', '[12,7]', '0,0.05,1', 'max(1,2)', 'max(1,2),3', '1,-2'])(
  'a list takes %s silently',
  (values) => expect(levelsOf(values)).toEqual([]),
)
