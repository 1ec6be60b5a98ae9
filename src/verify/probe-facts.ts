import { endOf, type End } from '../analysis/recording/solution'
import type { StateView } from '../fem/output/reader'
import type { Task } from '../graph/compile'
import type { Run } from '../graph/result'
import { vec3 } from '../mesh/vec3'
import type { ProbeFacts } from './compare'
import { singularityAt } from './singularity'
import { yardsticksOf } from './yardsticks'

/** Typed equations give their unknowns to about this share of the largest. */
const ROUNDING = 1e-7

const QUANTITIES = new Map([
  ['probe.force', 'force'],
  ['probe.flow-rate', 'flow rate'],
])

/** Late in a long sweep a run keeps no state. The last run of its analysis that does then stands in for it. */
export function probeFactsOf(tasks: ReadonlyMap<string, Task>, run: Run, runs: readonly Run[]): ProbeFacts {
  const probeOf = (name: string): Task | undefined =>
    tasks
      .get(run.node)
      ?.sources.get('probes')
      ?.map((id) => tasks.get(id))
      .find((task) => task?.params.name === name)
  const end = endOf(run) ?? endOf(runs.findLast((other) => other.node === run.node && endOf(other)) ?? run)
  const viewOf = ({ model, state, kept }: End): StateView =>
    kept.motion ? model.viewOfValues(state) : model.viewOf(state, run.kind === 'linear')
  return {
    yardsticks(name) {
      const probe = probeOf(name)
      if (!probe || !end) {
        const size = Object.values(run.path.probes)
          .flat()
          .reduce((most, value) => Math.max(most, Math.abs(value)), 0)
        return [{ size, share: ROUNDING }]
      }
      const { quantity = QUANTITIES.get(probe.node.type), scale = 1, at } = probe.params
      const place = probe.node.type === 'probe.point' && at ? vec3(at as number[]) : undefined
      return yardsticksOf(end.model, viewOf(end), String(quantity), place).map(({ size, share }) => ({
        size: size * Math.abs(Number(scale)),
        share,
      }))
    },
    singularity(name) {
      const probe = probeOf(name)
      if (probe?.node.type !== 'probe.point' || !end) return undefined
      const { at, quantity } = probe.params
      // A probe that a sweep moves has no one place.
      if (!at) return undefined
      return singularityAt(end.model, viewOf(end), vec3(at as number[]), String(quantity))
    },
  }
}
