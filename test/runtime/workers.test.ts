import { expose } from 'comlink'
import { describe, expect, it, onTestFinished } from 'vitest'
import { builtinNodes } from '../../nodes'
import { compact, expand } from '../../src/analysis/recording/compact'
import { catalogueOf } from '../../src/graph/catalogue'
import { compileGraph } from '../../src/graph/compile'
import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { SOLUTION } from '../../src/graph/solution'
import { Executor } from '../../src/runtime/executor'
import { runGraph } from '../../src/runtime/run-graph'
import { JobService } from '../../src/runtime/workers/job-service'
import { WorkerPool } from '../../src/runtime/workers/worker-pool'
import { toyRun } from '../graph/toys'
import { ALL, example, FOUR_SOLVERS, graphOf, roof } from '../support/analysis'

/**
 * Helpers that live on this thread, behind a message channel. The caller idles at each step, so that they get jobs.
 * With `dies`, each fails in place of sending its first report.
 */
function pooled(count, { nodes = builtinNodes, dies = false, ...settings } = {}) {
  const tally = { started: 0, sent: 0, done: 0 }
  const pool = new WorkerPool((onFailure) => {
    tally.started++
    const { port1, port2 } = new MessageChannel()
    onTestFinished(() => port1.close())
    class Watched extends JobService {
      solve(job, onReport) {
        tally.sent++
        return super.solve(job, async (report) => {
          if (dies) return onFailure(new Error('died'))
          if (report.state === 'done') tally.done++
          await onReport(report)
        })
      }
    }
    expose(new Watched(async () => nodes), port2)
    return { endpoint: port1, terminate: () => port1.close() }
  })
  const withSolverThreads = (_, step) => (Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 4), step())
  const fixed = { memory: Infinity, startupMs: 0, modulesOf: () => [], withSolverThreads }
  return { tally, threads: { count, pool, ...fixed, ...settings } }
}

/** All that a user can get from a result, but the times. */
function digest(result) {
  const views = result.runs.map(({ [SOLUTION]: solution }) => {
    const fields = solution && [0, solution.frames.length - 1].map((frame) => solution.fields(frame))
    return [solution?.frames, fields, solution?.modes.map((mode) => [mode.label, mode.fields(0)])]
  })
  return JSON.stringify([result, views], (key, value) => (key === 'seconds' ? 0 : value))
}

const small = roof({ cells: 3 })
const toTarget = { until: 'w', target: 14 }
const sweep = (values, entries) => ({
  list: ['value.list', { values }],
  ...entries,
  shell: [entries.shell[0], {}, { thickness: ['list'] }],
})
const strip = {
  mesh: ['mesh.rectangle', { width: 10, height: 1, nx: 4, ny: 1 }],
  material: ['material.elastic', { young: 1.2e6, poisson: 0 }],
  shell: ['element.dkt', { thickness: 0.1 }],
  clamp: ['condition.support', { where: 'left', fix: ALL }],
  push: ['load.edge', { where: 'right', force: [-1, 0, 0] }],
  model: ['model.assemble'],
  w: ['probe.point', { name: 'w', at: [10, 0, 0], quantity: 'uz' }],
}
const two = { anm: ['solver.anm'], newton: ['solver.newton'] }
const comparison = graphOf({ ...small, ...FOUR_SOLVERS, path: ['analysis.path', toTarget] })
const thicknesses = graphOf(sweep('10, 11, 12, 13', { ...small, ...two, path: ['analysis.path', toTarget] }))

const beam = example('sandwich-beam')
const damped = beam.nodes.find(({ type }) => type === 'analysis.damped-modes')
beam.nodes.push({ id: 'tolerances', type: 'value.list', params: { values: '1e-4, 1e-5, 1e-6' } })
beam.connections.push({ from: 'tolerances.value', to: `${damped.id}.tolerance` })

const GRAPHS = {
  'a comparison': comparison,
  'a sweep with a bad value and runs that fail': graphOf(
    sweep('12, -1, 6, 14', { ...small, ...two, path: ['analysis.path', { ...toTarget, maxSteps: 4 }] }),
  ),
  'an analysis that refuses': graphOf({ ...small, ...two, path: ['analysis.correct', toTarget] }),
  branches: graphOf({
    ...strip,
    ...two,
    path: ['analysis.branches', { target: 3, branchUntil: 'w', branchTarget: 0.5 }],
  }),
  'swept stages': graphOf(
    sweep('0.1, 0.11, 0.12', {
      ...strip,
      ...two,
      first: ['analysis.path'],
      lift: ['load.edge', { where: 'right', force: [0, 0, 0.01] }],
      stage: ['model.stage', { run: 2 }, { conditions: ['lift'] }],
      second: ['analysis.path'],
    }),
  ),
  'swept buckling modes as imperfections': graphOf(
    sweep('0.1, 0.11, 0.12, 0.13', {
      ...strip,
      buckling: ['analysis.buckling', { count: 1 }],
      bent: ['mesh.mode-imperfection', { amplitude: 0.01 }],
      again: ['element.dkt', { thickness: 0.1 }],
      imperfect: ['model.assemble', {}, { parts: ['again'] }],
      ...two,
      path: ['analysis.path'],
    }),
  ),
  'swept damped modes': beam,
}

describe('a pool of helpers', () => {
  it.each(Object.keys(GRAPHS))('leaves every digit, message and field as it is: %s', async (name) => {
    const alone = await runGraph(GRAPHS[name], builtinNodes)
    expect(alone.outcome).toBe(/bad|refuses/.test(name) ? 'invalid' : 'complete')
    for (const count of [2, 4]) {
      const { threads, tally } = pooled(count)
      expect(digest(await runGraph(GRAPHS[name], builtinNodes, { threads })) === digest(alone)).toBe(true)
      expect(tally.done > 0).toBe(!name.includes('refuses'))
    }
  })

  it('loses nothing when helpers die', async () => {
    const { threads, tally } = pooled(3, { dies: true })
    const result = await runGraph(thicknesses, builtinNodes, { threads })
    expect(tally.sent).toBeGreaterThan(0)
    expect(digest(result) === digest(await runGraph(thicknesses, builtinNodes))).toBe(true)
  })

  it('does a job again that failed only in a helper', async () => {
    const outOfMemory = () => new Float64Array(2 ** 40)
    const nodes = builtinNodes.map((node) => (node.type === 'analysis.path' ? { ...node, run: outOfMemory } : node))
    const result = await runGraph(comparison, builtinNodes, pooled(3, { nodes }))
    expect([result.outcome, result.runs.length, result.messages]).toEqual(['complete', 4, []])
  })

  it('keeps the runs of helpers in the cache, and the helpers for the next execution', async () => {
    const [{ threads, tally }, executor] = [pooled(3), new Executor()]
    const plan = compileGraph(comparison, catalogueOf(builtinNodes))
    const first = await executor.execute(plan, { threads })
    const second = await executor.execute(plan, { threads })
    second.result.runs.forEach((run, i) => expect(run).toBe(first.result.runs[i]))
    await new Executor().execute(plan, { threads })
    expect(tally.started).toBe(2)
  })

  it.each([
    ['a short analysis', { startupMs: 60_000 }],
    ['a model that fills the memory', { memory: 1e8 }],
    ['nodes that are in no module', { modulesOf: () => undefined }],
  ])('starts no helper for %s', async (_, settings) => {
    const { threads, tally } = pooled(4, settings)
    expect((await runGraph(comparison, builtinNodes, { threads })).outcome).toBe('complete')
    expect(tally.started).toBe(0)
  })

  it('shows the steps of all jobs as they come, and keeps them at a stop', async () => {
    const endless = defineNode({
      type: 'toy.endless',
      inputs: {},
      params: {},
      output: runsSocket,
      sharing: { size: () => ({ jobs: 4, unknowns: 1 }) },
      *run(_, __, { id, job }) {
        for (let steps = 1; ; steps++) yield { fraction: 0, runs: [toyRun({ node: id, label: `job ${job}`, steps })] }
      },
    })
    const graph = { ...comparison, nodes: [{ id: 'path', type: endless.type }], connections: [] }
    const stop = new AbortController()
    let shown
    const onProgress = ({ result }) => !shown && result.runs.length === 3 && ((shown = result.runs), stop.abort())
    const { threads } = pooled(3, { nodes: [endless] })
    const { outcome, runs, messages } = await runGraph(graph, [endless], { threads, onProgress, signal: stop.signal })
    expect([outcome, runs.map(({ label }) => label), messages.length]).toEqual([
      'stopped',
      ['job 0', 'job 1', 'job 2'],
      1,
    ])
    runs.forEach(({ steps }, i) => expect(steps).toBeGreaterThanOrEqual(shown[i].steps))
  })
})

it('a compact state keeps ten digits at any scale', () => {
  const values = Float64Array.of(0, Math.PI, -Math.E * 1e-200, 1e300 / 3, 1 - 2 ** -53).subarray(1)
  expect(compact(values).byteLength).toBe(6 * values.length)
  expand(compact(values)).forEach((value, i) => expect(Math.abs(value / values[i] - 1)).toBeLessThan(2 ** -36))
})
