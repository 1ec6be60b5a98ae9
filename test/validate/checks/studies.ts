import type { Run } from '../../../src/graph/result'
import { valueOf } from '../../../src/plot/run-value'
import { node, type Sketch } from '../sketch'
import { ANM, pathOf, type Specimen } from '../specimen'
import { Failure, NotApplicable, type Check } from '../trial'

/** The path of a specimen, whose target comes from this node. */
function drivenBy(value: Sketch[string], specimen: Specimen): Sketch {
  const { path, ...rest } = pathOf(specimen, ANM)
  return { ...rest, value, path: { ...path, wires: { target: ['value'] } } }
}

/** A search for the reading that a known target gave must come back to a path with that reading. */
const search: Check = {
  name: 'search',
  weight: 1,
  suits: ({ traits }) => traits.includes('tension'),
  async run(generated, trial) {
    const specimen = await trial.withinTheory(generated)
    const { until = 'lambda', target, crossing = 1 } = specimen.goal
    const whole = await trial.solve('whole', pathOf(specimen, ANM))
    const isMonotonic = (values: readonly number[]): boolean =>
      values.slice(1).every((value, i) => (value - values[i]) * values.at(-1)! >= 0)
    const [probe] = Object.entries({ lambda: whole.path.lambda, ...whole.path.probes })
      .filter(
        ([name, values]) => name !== until && isMonotonic(values) && Math.abs(values.at(-1)!) > 1e-6 * specimen.size,
      )
      .map(([name]) => name)
    if (!probe || crossing > 1 || whole.status !== 'converged' || whole.events.length > 0)
      throw new NotApplicable('no reading grows steadily to the target')

    const known = trial.draw.real(0.4, 0.9) * target
    const there = await trial.solve('known', drivenBy(node('value.number', { value: known }), specimen))
    const wanted = valueOf(there, { result: 'last', probe })
    const sought = node('value.search', { from: 0.2 * target, to: target, probe, target: wanted, tolerance: 1e-6 })
    const { found, messages } = await trial.run('search', drivenBy(sought, specimen))
    if (!found) throw new Failure('a search finds nothing', messages.map(({ text }) => text).join(' '))
    if (Math.abs(found.value / known - 1) > 1e-3)
      throw new Failure('a search finds another value', `${found.value} for ${known}`)
    return undefined
  },
}

/** Every number that a study can take from a path is the same in its summary. */
const summaries: Check = {
  name: 'summaries',
  weight: 1,
  suits: ({ traits }) => traits.includes('buckles'),
  async run(specimen, trial) {
    const { target } = specimen.goal
    const runsWith = async (keep: string): Promise<readonly Run[]> => {
      const random = node('value.random', { distribution: 'uniform', from: 0.5 * target, to: target, count: 2, keep })
      return (await trial.run(keep, drivenBy(random, specimen))).runs
    }
    const [[, whole], [, brief]] = [await runsWith('paths'), await runsWith('summaries')]
    if (!brief?.summary || whole.summary) throw new Failure('the wrong runs are summaries', 'the second run')
    for (const probe of ['lambda', ...Object.keys(whole.path.probes)]) {
      for (const result of ['last', 'critical', 'largest', 'smallest', 'magnitude', 'steps'] as const) {
        const [expected, actual] = [whole, brief].map((run) => valueOf(run, { result, probe }))
        if (expected !== actual) throw new Failure('a summary differs', `${result} ${probe}: ${actual} for ${expected}`)
      }
    }
    return whole.events.length > 0 ? 'passes critical points' : undefined
  },
}

export const studies = [search, summaries]
