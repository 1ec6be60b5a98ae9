import { modalRun, modeCount } from '../../src/analysis/modal'
import { studyInputs } from '../../src/analysis/study'
import { requireElements } from '../../src/fem/model/model'
import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { freeModes, lowestModes } from '../../src/solve/eigen/eigenmodes'
import { figure } from '../../src/solve/load-factor'
import { oneJob } from './sharing'

const frequencyOf = (omegaSquared: number): number => Math.sqrt(omegaSquared) / (2 * Math.PI)

export const vibrationAnalysis = defineNode({
  type: 'analysis.vibration',
  title: 'Natural frequencies',
  summary: 'The lowest frequencies, in cycles per unit time, of small vibrations about rest or about a loaded state.',
  inputs: { model: studyInputs.model },
  params: {
    count: modeCount,
    lambda: param.number({ default: 0, help: 'The load factor of that state. Constant loads always act.', main: true }),
  },
  output: runsSocket,
  sharing: oneJob,
  *run(inputs, { count, lambda }, context) {
    const model = requireElements(inputs.model, 'Vibration')
    model.site.require('solid', 'Vibration')
    if (model.site.bodies.every(({ mass }) => mass === 0))
      throw new Error('Nothing has mass. Give the material a density.')
    if (lambda !== 0) model.requireLoad(false)
    const { problem, mechanism } = model
    if (problem.preload) model.requireSupports()
    if (mechanism) {
      // With some supports, the others may have been forgotten.
      const level = model.loading.holds.size > 0 ? 'warning' : 'note'
      const [motion] = mechanism.text.split('. ')
      context.report(level, `${motion}. Its rigid motions are listed first, with a frequency of zero.`)
    }
    return yield* modalRun(
      model,
      {
        name: 'Vibration',
        lambda,
        count,
        free: mechanism !== undefined,
        search(workspace, { state, linearization }) {
          if (!mechanism) return lowestModes(workspace, linearization, problem.mass(), -1, count)
          const supports = { springs: problem.springs(state, mechanism.unknowns), held: mechanism.unknowns }
          return freeModes(workspace, linearization, problem.mass(), supports, count)
        },
        mode: (value) => ({ frequency: frequencyOf(value), lossFactor: 0 }),
        label: (value) => `f = ${figure(frequencyOf(value))}`,
        none: 'Everything that has mass is held. Release a support.',
      },
      context,
    )
  },
})
