import { remarkOn, requireSamePath } from '../compare'
import { rounded, type Draw } from '../draw'
import { withElastic } from '../families/solids'
import { mapNodes, node, typesGiving, type Params, type Sketch } from '../sketch'
import { ANM, NEWTON, pathOf, type Specimen } from '../specimen'
import { Failure, NotApplicable, type Check, type Trial } from '../trial'

/** Flows have no yield stress, and cables, direct sections and naturally curved rods refuse to yield. */
const CANNOT_YIELD = ['cavity', 'channel', 'box', 'poiseuille', 'outline-channel', 'mast', 'ring', 'wire', 'cable']

/** The steps of a path that yields leave their mark on it. */
const STEP_ERROR = 0.03

const suits: Check['suits'] = ({ traits, name }) =>
  traits.includes('meshed') &&
  !traits.includes('buckles') &&
  !CANNOT_YIELD.includes(name.replace(/-(triangles|simplices)$/, ''))

/** A rubber has no yield stress by which to measure its strain. */
const elastic = (specimen: Specimen, draw: Draw): Specimen => ({
  ...specimen,
  nodes: withElastic(specimen.nodes, draw),
})

export function withYield(specimen: Specimen, strain: number, hardening: number = 0, others: Params = {}): Specimen {
  const nodes = mapNodes(specimen.nodes, (each) => {
    const young = Number(each.params.young ?? 210_000)
    const params = { ...each.params, ...others, yield: rounded(strain * young), hardening: rounded(hardening * young) }
    if (each.type === 'material.elastic') return node('material.plastic', params)
    // A prestress alone would make so weak a material yield.
    return 'prestress' in each.params ? { ...each, params: { ...each.params, prestress: 0 } } : each
  })
  return { ...specimen, nodes }
}

/** The largest elastic strain per unit λ, from where a very weak material first yields. */
export async function strainPerLoad(specimen: Specimen, trial: Trial): Promise<number> {
  const weak = pathOf(withYield(specimen, 1e-9), NEWTON)
  const { runs, messages } = await trial.run('weak', {
    ...weak,
    path: node('analysis.path', { ...specimen.goal, maxSteps: 1 }),
  })
  const first = runs[0]?.events.find(({ kind }) => kind === 'yield')
  if (!first) throw new NotApplicable(messages.find(({ level }) => level === 'error')?.text ?? 'nothing yields')
  return 1e-9 / Math.abs(first.lambda)
}

/** The model yields on its way to the displacement that the elastic one reaches. Every corrector finds the same load there. */
export const yielding: Check = {
  name: 'yielding',
  weight: 1,
  suits,
  async run(generated, trial) {
    const { draw } = trial
    const specimen = await trial.withinTheory(elastic(generated, draw))
    const { path } = await trial.solve('elastic', pathOf(specimen, ANM))
    const peak = Math.max(...path.lambda.map(Math.abs))
    const strain = Math.min(0.01, draw.real(0.3, 0.7) * peak * (await strainPerLoad(specimen, trial)))
    const plastic = withYield(specimen, strain, draw.pick([0, 0.01, 0.1]), {
      rule: draw.pick(['isotropic', 'kinematic']),
    })
    const [[until, values]] = Object.entries(path.probes).sort(
      ([, a], [, b]) => Math.abs(b.at(-1)!) - Math.abs(a.at(-1)!),
    )
    const goal = { until, target: rounded(values.at(-1)!) }
    const other = draw.pick(['solver.modified-newton', 'solver.hpp'])
    const solvers: Sketch[] = [
      NEWTON,
      { accelerator: node(draw.pick(typesGiving('accelerator'))), solver: node(other) },
    ]
    const first = await trial.solve('newton', pathOf({ ...plastic, goal }, solvers[0]))
    const second = await trial.solve('other', pathOf({ ...plastic, goal }, solvers[1]))
    if (first.events.some(({ kind }) => kind === 'bifurcation')) return 'passes a bifurcation, and says so'
    const [a, b] = [first, second].map((run) => run.path.lambda.at(-1)!)
    if (Math.abs(a - b) > STEP_ERROR * Math.max(...first.path.lambda.map(Math.abs)))
      throw new Failure('the ends differ', `Newton ends at λ = ${a}, and ${other} at ${b}`)
    return first.events.some(({ kind }) => kind === 'limit') ? 'through a limit point' : 'yields'
  },
}

/** A temperature that grows with the load gives the same path by Newton as by ANM, whose series must then be exact. */
export const heating: Check = {
  name: 'heating',
  weight: 1,
  suits,
  async run(generated, trial) {
    if (Object.values(generated.nodes).some(({ type }) => type === 'element.segment-rod')) return 'cannot expand'
    const specimen = await trial.withinTheory(elastic(generated, trial.draw))
    const change = rounded((trial.draw.real(-0.02, 0.02) * (await strainPerLoad(specimen, trial))) / 1.2e-5)
    const heated = {
      ...specimen,
      nodes: { ...specimen.nodes, heat: node('load.temperature', { change, difference: change }) },
    }
    const expected = await trial.solve('anm', pathOf(heated, ANM))
    requireSamePath(expected, await trial.solve('newton', pathOf(heated, NEWTON)), 'anm and newton', specimen.size)
    return remarkOn(expected)
  },
}
