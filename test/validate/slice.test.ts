import CRC32 from 'crc-32'
import { describe, expect, it } from 'vitest'
import { caseOf, ROUND_LENGTH, runCase } from './cases'
import { checks } from './checks'

// A case is chosen by its names, so a new family or check adds to the slice and leaves the rest of it alone.
const slice = Array.from({ length: ROUND_LENGTH }, (_, number) => caseOf(number)).filter(
  ({ check, family, serial }) => CRC32.str(`${check} ${family} ${serial}`) % 5 === 0,
)

describe.each(checks.filter(({ isOutside }) => !isOutside))('the check $name', ({ name }) => {
  const cases = slice.filter(({ check }) => check === name)

  it('has a case in the slice', () => expect(cases).not.toEqual([]))

  it.each(cases)('holds on $family (npm run validate -- --case $number)', async (each) => {
    const { status, label, detail } = await runCase(each, 1, false)
    expect(status, `${label}: ${detail}`).toBe('passed')
  })
})
