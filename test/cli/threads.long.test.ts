import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { useCommand } from './command'
import { roof } from './roof'

const { json, write, folder } = useCommand()
const set = (...assignments: string[]) => assignments.flatMap((assignment) => ['--set', assignment])

it('equipath run gives the same result on several threads as on one, and outlives a helper that dies', async () => {
  // The caller's runs are held up until a helper has shown itself, however slowly that starts.
  write(
    'fragile.js',
    `import { existsSync, writeFileSync } from 'node:fs'
    import { isMainThread } from 'node:worker_threads'
    export default ({ defineNode, one, param, sockets }) => [defineNode({
      type: 'solver.fragile', inputs: { solver: one(sockets.solver) }, output: sockets.solver,
      params: { dies: param.boolean({ default: false }) },
      run({ solver }, { dies }) {
        if (!isMainThread) writeFileSync('helped', '')
        if (!isMainThread && dies) process.exit(1)
        const wait = () => existsSync('helped') || Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500)
        return solver.map((each) => ({ ...each, linear: () => (wait(), each.linear()) }))
      },
    })]`,
  )
  write('sweep.json', {
    ...roof,
    nodes: [
      ...roof.nodes,
      { id: 'fragile', type: 'solver.fragile' },
      { id: 'list', type: 'value.range', params: { from: 10, to: 14, count: 24 } },
    ],
    connections: [
      ...roof.connections.filter(({ to }) => to !== 'path.solvers'),
      { from: 'anm.solver', to: 'fragile.solver' },
      { from: 'fragile.solver', to: 'path.solvers' },
      { from: 'list.value', to: 'shell.thickness' },
    ],
  })
  const solved = async (threads: string, ...more: string[]) => {
    if (threads === '1') write('helped', '')
    else rmSync(join(folder, 'helped'))
    const coarse = set('roof.nAround=2', 'roof.nAlong=2', ...more)
    const { status, result } = await json('run', 'sweep.json', '--nodes', 'fragile.js', '--threads', threads, ...coarse)
    expect([status, existsSync(join(folder, 'helped'))]).toEqual([0, true])
    return JSON.stringify(result, (key, value) => (key === 'seconds' ? 0 : value))
  }
  const alone = await solved('1')
  expect((await solved('2')) === alone).toBe(true)
  expect((await solved('2', 'fragile.dies=true')) === alone).toBe(true)
})
