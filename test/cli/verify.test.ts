import { expect, it } from 'vitest'
import { example } from '../support/analysis'
import { useCommand } from './command'

const { equipath, write } = useCommand()

it('prints the totals of the loads and a second opinion, and warns of a coarse mesh', async () => {
  const coarse = ['--set', 'roof.nAround=2', '--set', 'roof.nAlong=2']
  const { status, stdout, stderr } = await equipath(
    'run',
    write('roof.json', example('hinged-roof')),
    '--verify',
    ...coarse,
  )
  expect(status).toBe(0)
  expect(stdout).toMatch(/force +model +1 node +force \(0, 0, −250\)/)
  expect(stdout).toMatch(/again with Newton\n.*\n +limit point 1 .* 0\.00 % +holds/)
  expect(stdout).toMatch(/again on the refined mesh\n.*\n +limit point 1 .* does not hold/)
  expect(stderr).toMatch(/warning at path: .*does not hold on the refined mesh/)
})
