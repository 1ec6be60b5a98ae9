import { figure, listOf } from '../compare'
import { node, typesGiving } from '../sketch'
import { bucklingOf, pathOf } from '../specimen'
import { Failure, type Check } from '../trial'

export const tension: Check = {
  name: 'tension',
  weight: 6,
  suits: ({ traits }) => traits.includes('tension'),
  async run(specimen, trial) {
    const solver = { solver: node(trial.draw.pick(typesGiving('solver'))) }
    const { path, events } = await trial.solve('path', pathOf(specimen, solver))
    if (!path.unstable) throw new Failure('stability is not tested', 'the path has no count of unstable modes')
    if (events.length > 0 || path.unstable.some((count) => count > 0))
      throw new Failure('tension gives an unstable mode', `${Math.max(...path.unstable)} modes, from ${listOf(events)}`)

    const [mode] = (await trial.run('buckling', bucklingOf(specimen))).runs.flatMap(({ modes }) => modes)
    if (mode && 'lambda' in mode && mode.lambda <= specimen.goal.target)
      throw new Failure('tension gives a buckling mode', `at λ = ${figure(mode.lambda)}`)
    return undefined
  },
}
