import { expect, it } from 'vitest'
import { study, timeless } from '../queue/study'
import { useCommand } from './command'

const { write, read, json, equipath } = useCommand()

it('goes on from a journal that was cut off anywhere, and solves only what it lacks', async () => {
  const args = ['run', write('study.json', study(8, { keep: 'paths' })), '--out=out', '--states=1']
  const { result: whole } = await json(...args)
  const journal = read('out/resume.journal')
  for (const share of [0.001, 0.55, 1]) {
    const cut = journal.slice(0, Math.round(share * journal.length))
    write('out/resume.journal', cut)
    const { result } = await json(...args, '--resume')
    expect(timeless(result)).toBe(timeless(whole))
    // A run that is solved again has another time.
    const kept = result.runs.filter(({ cost }, k) => cost.seconds === whole.runs[k].cost.seconds)
    expect(kept).toHaveLength(Math.max(0, cut.split('\n').length - 2))
    expect(read('out/runs.jsonl').trim().split('\n')).toHaveLength(8)
  }

  expect((await json(...args, '--resume', '--set=young.count=9')).result.runs[7].cost).toEqual(whole.runs[7].cost)
  const before = read('out/resume.journal')
  const { status, stderr } = await equipath(...args, '--resume', '--set=bars.area=2')
  expect([status, stderr]).toEqual([2, expect.stringContaining('"path" or its model has changed')])
  expect(read('out/resume.journal')).toBe(before)
})

it('names what --resume and --queue need', async () => {
  const graph = write('study.json', study(2))
  expect((await equipath('run', graph, '--resume')).stderr).toContain('--out')
  expect((await equipath('run', graph, '--queue=redis://127.0.0.1:1')).stderr).toContain('npm install bullmq ioredis')
})
