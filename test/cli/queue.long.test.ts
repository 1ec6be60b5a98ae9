import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { until, useCluster } from '../queue/cluster'
import { study } from '../queue/study'

const cluster = useCluster()
const { worker, send, lines, expectAsLocal } = cluster

it('does not take a solver that blocks for longer than a lock for a stall', async () => {
  await Promise.all([worker(), worker()])
  expect((await send(study(1, { gate: { ms: 12_000 } })).finished).status).toBe(0)
  expect(lines('solved.log')).toHaveLength(1)
})

it('hands the job of a stopped worker to another', async () => {
  const graph = study(1, { gate: { ms: 2000 } })
  const first = await worker()
  const sender = send(graph)
  await until(() => lines('solved.log').length > 0)
  first.child.kill('SIGTERM')
  expect((await first.finished).status).toBe(0)
  await worker()
  await expectAsLocal(graph, await sender.finished)
})

it('gives up a job that keeps killing whole workers, and no other', async () => {
  const { result } = await cluster.json('run', cluster.write('plain.json', study(6)))
  await Promise.all([worker(), worker(), worker(), worker()])
  const graph = study(6, { gate: { deadly: result.runs[2].parameters.young, victim: 'ppid' } })
  const { runs, messages } = JSON.parse((await send(graph).finished).stdout)
  expect(runs).toHaveLength(5)
  expect(messages).toMatchObject([{ text: expect.stringContaining('its worker died') }])
})

it.each(['accelerators', 'hinged-roof', 'shooting', 'dynamic-snap'])('solves %s as a local run does', async (name) => {
  const graph = JSON.parse(readFileSync(`graphs/${name}.json`, 'utf8'))
  await worker('--threads=2')
  await expectAsLocal(graph, await send(graph).finished)
})
