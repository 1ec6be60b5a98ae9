import CRC32 from 'crc-32'
import { describe, expect, it } from 'vitest'
import { caseOf, ROUND_LENGTH, runCase } from './cases'
import { checks } from './checks'

// A case is chosen by its names, so a new family or check adds to the slice and leaves the rest of it alone.
const round = Array.from({ length: ROUND_LENGTH }, (_, number) => caseOf(number))
const slice = round.filter(({ check, family, serial }) => CRC32.str(`${check} ${family} ${serial}`) % 5 === 0)

describe.each(checks.filter(({ isOutside }) => !isOutside))('the check $name', ({ name }) => {
  const [chosen, all] = [slice, round].map((list) => list.filter(({ check }) => check === name))
  const cases = chosen.length > 0 ? chosen : all.slice(0, 1)

  it('has a case in the slice', () => expect(cases).not.toEqual([]))

  it.each(cases)('holds on $family (npm run validate -- --case $number)', async (each) => {
    const { status, label, detail } = await runCase(each, 1, false)
    expect(status, `${label}: ${detail}`).toBe('passed')
  })
})
