import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { builtinNodes } from '../../nodes'
import { catalogueOf } from '../../src/graph/catalogue'
import { compileGraph } from '../../src/graph/compile'
import { SOLUTION } from '../../src/graph/solution'
import { CheckpointReader, CheckpointWriter } from '../../src/runtime/checkpoint'
import { DeltaReader, DeltaWriter } from '../../src/runtime/delta'
import { Executor } from '../../src/runtime/executor'
import { graphOf, roof } from '../support/analysis'

const sweep = (values, target = 14) =>
  graphOf({
    list: ['value.list', { values }],
    ...roof({ cells: 3 }),
    shell: ['element.dkt', {}, { thickness: ['list'] }],
    anm: ['solver.anm'],
    newton: ['solver.newton'],
    path: ['analysis.path', { until: 'w', target }],
    lift: ['load.point', { where: 'near(0, 0, 2540)', force: [0, 0, 10] }],
    stage: ['model.stage', {}, { conditions: ['lift'] }],
    second: ['analysis.path', {}, { solvers: ['anm'] }],
  })

/** Compiles graphs whose paths list the jobs that they begin, and tell `onStep` of each step. */
function watched(onStep = (_begun, _steps) => {}) {
  const begun = []
  const watch = (definition) => ({
    ...definition,
    *run(inputs, params, context) {
      begun.push(`${context.id} ${context.job}`)
      const computation = definition.run(inputs, params, context)
      for (let steps = 0; ; steps++) {
        const next = computation.next()
        if (next.done) return next.value
        onStep(begun.length, steps)
        yield next.value
      }
    },
  })
  const catalogue = catalogueOf(builtinNodes.map((each) => (each.type === 'analysis.path' ? watch(each) : each)))
  return { begun, plan: (graph) => compileGraph(graph, catalogue) }
}

/** All that a user can get from the runs, but the times. */
function digest({ result: { outcome, messages, runs } }) {
  const states = runs.map(({ [SOLUTION]: solution }) => solution.frames.map((_, frame) => solution.fields(frame)[0]))
  return JSON.stringify([outcome, messages, runs, states], (key, value) => (key === 'seconds' ? 0 : value))
}

/** Stops in the second solver of the second thickness. */
async function stoppedSweep() {
  const controller = new AbortController()
  const { begun, plan } = watched((jobs, steps) => jobs === 4 && steps === 3 && controller.abort())
  const executor = new Executor()
  const snapshot = await executor.execute(plan(sweep('11, 12, 13')), { signal: controller.signal })
  expect(snapshot.result.runs.map(({ status }) => status)).toEqual(['converged', 'converged', 'converged', 'stopped'])
  begun.push('then')
  return { executor, snapshot, plan, since: () => begun.slice(begun.indexOf('then') + 1) }
}

const REST = ['path 1', 'path 0', 'path 1', 'second 0', 'second 0', 'second 0']
const uninterrupted = (graph) => new Executor().execute(watched().plan(graph))
const sent = (executor) => new CheckpointReader().read(structuredClone(new CheckpointWriter().write(executor.analyses)))

describe('after a stop', () => {
  it('only the runs that had not ended are solved, and the result is that of one go', async () => {
    const { executor, plan, since } = await stoppedSweep()
    const whole = await executor.execute(plan(sweep('11, 12, 13')))
    expect(since()).toEqual(REST)
    expect(digest(whole)).toBe(digest(await uninterrupted(sweep('11, 12, 13'))))
  })

  it('a run that is stopped again at once loses nothing', async () => {
    const { executor, snapshot, plan } = await stoppedSweep()
    const again = await executor.execute(plan(sweep('11, 12, 13')), { signal: AbortSignal.abort() })
    expect(again.result.runs).toEqual(snapshot.result.runs)
  })

  it('another executor shows every state from a checkpoint, and goes on from there', async () => {
    const { executor, snapshot, plan, since } = await stoppedSweep()
    const heir = new Executor()
    const restored = await heir.restore(sent(executor), plan(sweep('11, 12, 13')))
    expect(since()).toEqual([])
    const runsAlone = ({ result }) => digest({ result: { runs: result.runs } })
    expect(runsAlone(restored)).toBe(runsAlone(snapshot))
    const whole = await heir.execute(plan(sweep('11, 12, 13')))
    expect(since()).toEqual(REST)
    expect(digest(whole)).toBe(digest(await uninterrupted(sweep('11, 12, 13'))))
  })

  it.each([
    ['other values keep the runs that they share', sweep('10, 11'), 4],
    ['another target keeps none', sweep('11', 13), 3],
  ])('from a checkpoint, %s', async (_, changed, jobs) => {
    const { executor, plan, since } = await stoppedSweep()
    const heir = new Executor()
    await heir.restore(sent(executor), plan(sweep('11, 12, 13')), plan(changed))
    expect(digest(await heir.execute(plan(changed)))).toBe(digest(await uninterrupted(changed)))
    expect(since()).toHaveLength(jobs)
  })
})

it('a checkpoint sends what is done only once', async () => {
  const executor = new Executor()
  await executor.execute(watched().plan(sweep('12')))
  const [writer, reader] = [new CheckpointWriter(), new CheckpointReader()]
  const first = reader.read(structuredClone(writer.write(executor.analyses)))
  const update = writer.write(executor.analyses)
  expect([...update.get('path').values()]).toEqual([null])
  expect(reader.read(structuredClone(update))).toEqual(first)
})

it('any series of messages arrives whole, and an array of the last message is not sent again', () => {
  const arrays = Array.from({ length: 6 }, (_, k) => Float64Array.of(k, -k))
  const message = fc.array(fc.record({ index: fc.nat(), state: fc.constantFrom(...arrays) }))
  fc.assert(
    fc.property(fc.array(message), (messages) => {
      const [writer, reader] = [new DeltaWriter(), new DeltaReader()]
      messages.forEach((frames, k) => {
        const plain = frames.map((frame) => ({ ...frame }))
        const delta = writer.write(plain)
        const isNew = plain.map(({ state }) => !messages[k - 1]?.some((frame) => frame.state === state))
        expect(delta.map(({ state }) => ArrayBuffer.isView(state))).toEqual(isNew)
        expect(reader.read(structuredClone(delta))).toEqual(plain)
      })
    }),
    { seed: 1 },
  )
})
