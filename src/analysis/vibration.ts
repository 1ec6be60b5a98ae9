import { requireElements } from '../fem/model/model'
import { SOLID } from '../fem/model/physics'
import type { NodeContext } from '../graph/define-node'
import { freeModes, lowestModes } from '../solve/eigen/eigenmodes'
import { figure } from '../solve/load-factor'
import { modalRun } from './modal'
import type { Analysing, StudyInputs } from './study'

const frequencyOf = (omegaSquared: number): number => Math.sqrt(omegaSquared) / (2 * Math.PI)

export interface VibrationParams {
  readonly count: number
  readonly lambda: number
}

/** Finds the lowest natural frequencies about the state at `lambda`. */
export function* analyseVibration(
  inputs: Pick<StudyInputs, 'model'>,
  { count, lambda }: VibrationParams,
  context: NodeContext,
): Analysing {
  const model = requireElements(inputs.model, 'Vibration')
  model.discretization.require(SOLID, 'Vibration')
  if (model.discretization.blocks.every(({ mass }) => mass === 0) && model.loading.masses.size === 0)
    throw new Error('Nothing has mass. Give the material a density.')
  if (lambda !== 0) model.requireLoad(false)
  const { problem, mechanism } = model
  if (problem.preload) model.requireSupports()
  if (mechanism) {
    // With some supports, the others may have been forgotten.
    const level = model.loading.translations.byNode.size + model.loading.rotations.byNode.size > 0 ? 'warning' : 'note'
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
      search(workspace, { state, linearization }, warn) {
        const slack = model.diagnoseLinear(state)
        if (slack) warn(slack.text)
        if (!mechanism) return lowestModes(workspace, linearization, problem.mass(state), -1, count)
        const held = mechanism.unknowns(model.equations.dofMap.free)
        const supports = { springs: problem.springs(state, held), held }
        return freeModes(workspace, linearization, problem.mass(state), supports, count)
      },
      mode: (value) => ({ frequency: frequencyOf(value), lossFactor: 0 }),
      label: (value) => `f = ${figure(frequencyOf(value))}`,
      none: 'Everything that has mass is held. Release a support.',
    },
    context,
  )
}
