import { expect, it } from 'vitest'
import { solve } from '../../src/api'
import { ALL, graphOf } from '../support/analysis'

/** A light cantilever with a mass at its tip, under a sudden load. Its period is 2π √(mL³ / 3EI) = 0.2 s. */
const swing = (params, rest = {}) =>
  solve(
    graphOf({
      lines: ['mesh.lines', { points: '0, 0, 0, root\n1, 0, 0, tip', lines: '1, 2' }],
      steel: ['material.elastic', { young: 2e11, poisson: 0.3, density: 1 }],
      beam: ['element.rod', { section: 'rectangle', width: 0.02, height: 0.02 }],
      clamp: ['condition.support', { where: 'root', fix: ALL }],
      mass: ['condition.mass', { where: 'tip', mass: 8.1 }],
      force: ['load.point', { where: 'tip', force: [0, 0, 1] }],
      model: ['model.assemble'],
      w: ['probe.point', { name: 'w', at: [1, 0, 0], quantity: 'uz' }],
      newton: ['solver.modified-newton'],
      ...rest,
      motion: ['analysis.transient', { duration: 0.4, ...params }],
    }),
    { verify: true, threads: 1 },
  )

const stepChecks = ({ verification }) => verification.checks.filter(({ varied }) => varied === 'step')

it('verifies a motion with a tenth of the tolerance, and on the finer mesh', async () => {
  const { verification } = await swing({})
  expect(verification.checks.map(({ how, status }) => [how, status])).toEqual([
    ['with a tenth of the tolerance', 'holds'],
    ['on the refined mesh', 'holds'],
  ])
  // Twice the static deflection, F L³ / 3EI.
  const { second } = verification.checks[0].shifts.find(({ quantity }) => quantity === 'largest w')
  expect(second * 8000).toBeCloseTo(2, 2)
})

it('finds steps that keep the peaks but stretch the period', async () => {
  const result = await swing({ step: 0.01 })
  const [{ how, shifts }] = stepChecks(result)
  expect([how, ...shifts.map(({ verdict }) => verdict)]).toEqual(['with half the step', 'holds', 'holds', 'moved'])
  expect(result.messages.at(-1).text).toMatch(/does not hold with half the step: w at t = /)
})

it('checks each integrator against itself', async () => {
  const integrators = { euler: ['integrator.implicit-euler'], alpha: ['integrator.generalized-alpha'] }
  const result = await swing({ step: 0.004 }, integrators)
  expect(stepChecks(result).map(({ status }) => status)).toEqual(['differs', 'holds'])
})
