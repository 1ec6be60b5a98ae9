import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { bar, E, SOLID, step } from '../deck/sample-decks'
import { useCommand } from './command'

const { equipath, json, write, folder } = useCommand()

it('convert refuses a deck that would change, until it is told to go on', async () => {
  write('bar.msh', bar())
  write('bar.inp', `*INCLUDE, INPUT=bar.msh\n*FASTENER\n${SOLID}${step('*CLOAD\nTIP, 1, 25')}`)
  const refused = await equipath('convert', 'bar.inp', 'bar.json')
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringMatching(/\*FASTENER, line 2.*--skip-unconverted/s) })
  expect(existsSync(join(folder, 'bar.json'))).toBe(false)

  expect(await equipath('convert', 'bar.inp', 'bar.json', '--skip-unconverted')).toMatchObject({ status: 0 })
  const { result } = await json('run', 'bar.json')
  expect(result.runs[0].path.probes['TIP ux'].at(-1)).toBeCloseTo(100 / E, 9)
})
