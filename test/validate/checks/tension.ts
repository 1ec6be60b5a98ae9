import { figure, largest, listOf } from '../compare'
import { node, typesGiving } from '../sketch'
import { bucklingOf, modelOf, pathOf, probesOf } from '../specimen'
import { Failure, type Check } from '../trial'

/** A deflection beyond this share of the size is outside linear buckling's theory. */
const SMALL = 0.02

export const tension: Check = {
  name: 'tension',
  weight: 9,
  suits: ({ traits }) => traits.includes('tension'),
  async run(specimen, trial) {
    const solver = { solver: node(trial.draw.pick(typesGiving('solver'))) }
    const { path, events } = await trial.solve('path', pathOf(specimen, solver))
    if (!path.unstable) throw new Failure('stability is not tested', 'the path has no count of unstable modes')
    if (events.length > 0 || path.unstable.some((count) => count > 0))
      throw new Failure('tension gives an unstable mode', `${Math.max(...path.unstable)} modes, from ${listOf(events)}`)

    const [mode] = (await trial.run('buckling', bucklingOf(specimen))).runs.flatMap(({ modes }) => modes)
    if (!mode || !('lambda' in mode) || mode.lambda > specimen.goal.target) return undefined
    // Without its tension a cable hardly resists bending, so its linear response can be far from any real state.
    const linear = { ...modelOf(specimen), ...probesOf(specimen), linear: node('analysis.linear') }
    const deflection = mode.lambda * largest(Object.values((await trial.solve('linear', linear)).path.probes).flat())
    if (deflection > SMALL * specimen.size) return 'on the path only, since the linear response is not small'
    throw new Failure('tension gives a buckling mode', `at λ = ${figure(mode.lambda)}`)
  },
}
