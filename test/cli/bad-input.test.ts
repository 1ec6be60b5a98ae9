import { truncateSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, it } from 'vitest'
import { useCommand } from './command'
import { roof, roofWith } from './roof'

const { equipath, json, write, folder } = useCommand()

async function expectRefusal(args: string[], node: string | null, text: RegExp) {
  const { status, result } = await json(...args)
  expect(status).toBe(2)
  expect(result).toMatchObject({ format: 'equipath-result', runs: [] })
  expect(result.messages).toContainEqual({ node, level: 'error', text: expect.stringMatching(text) })
}

beforeAll(() => {
  write('roof.json', roof)
  truncateSync(join(folder, write('huge.json', '')), 257 * 2 ** 20)
})

const unwired = { ...roof, connections: roof.connections.filter(({ to }) => to !== 'shell.material') }
const looped = { ...roof, connections: [...roof.connections, { from: 'anm.solver', to: 'anm.corrector' }] }
const crowded = { ...roof, nodes: Array.from({ length: 2001 }, (_, k) => ({ id: `n${k}`, type: 'value.number' })) }

describe('bad input exits with 2 and a message on the node at fault', () => {
  it.each<[string, string | object, string | null, RegExp]>([
    ['broken JSON', '{ "format": ', null, /not valid JSON/],
    ['an empty file', '', null, /empty/],
    ['a newer version', { ...roof, version: 3 }, null, /version 3/],
    ['an unknown node', roofWith('shell', { type: 'element.dkz' }), 'shell', /"element.dkt"/],
    ['an unknown parameter', roofWith('shell', { params: { thicknes: 1 } }), 'shell', /"thickness"/],
    ['a missing wire', unwired, 'shell', /material/],
    ['a loop', looped, 'anm', /loop|itself/],
    ['too many nodes', crowded, null, /2,000/],
  ])('%s', (_, content, node, text) => expectRefusal(['run', write('bad.json', content)], node, text))

  it.each<[string, string, string | null, RegExp]>([
    ['a negative thickness', 'shell.thickness=-1', 'shell', /thickness/i],
    ['a decimal comma', 'shell.thickness=12,7', 'shell', /12\.7|comma/],
    ['an empty selection', 'hinge.where=x > 1e6', 'hinge', /from/],
    ['too many unknowns', 'roof.nAround=1000000', 'roof', /2,000,000/],
    ['too high an order', 'anm.order=61', 'anm', /60/],
    ['too long a formula', `shell.thickness=${'1+'.repeat(2000)}1`, 'shell', /4,000/],
    ['an assignment without a value', 'shell.thickness', null, /node\.param=value/],
    ['an assignment to no node', 'shel.thickness=1', null, /"shell"/],
  ])('%s', (_, assignment, node, text) => expectRefusal(['run', 'roof.json', '--set', assignment], node, text))

  it.each<[string, string[], RegExp]>([
    ['a missing file', ['run', 'absent.json'], /"absent.json".*does not exist/],
    ['a folder for a file', ['run', 'cli'], /is a folder/],
    ['a file past the limit', ['run', 'huge.json'], /257 MB.*256 MB/],
    ['no file', ['run'], /Missing required argument/],
    ['a misspelt option', ['run', 'roof.json', '--ou', 'x'], /--out/],
    ['a misspelt node type', ['nodes', 'solver.amn'], /"solver.anm"/],
  ])('%s', (_, args, text) => expectRefusal(args, null, text))
})

it('reports on standard error alone without --json', async () => {
  const { status, stdout, stderr } = await equipath('run', 'roof.json', '--set', 'shell.thickness=-1')
  expect([status, stdout]).toEqual([2, ''])
  expect(stderr).toMatch(/^error at shell: .*\n$/)
})

it('shows its help, which is a fault only when it was not asked for', async () => {
  expect(await equipath('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('Usage:') })
  expect(await equipath()).toMatchObject({ status: 2, stderr: expect.stringContaining('Usage:') })
})
