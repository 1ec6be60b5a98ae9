import type { Run } from '../../../src/graph/result'
import { AXES, times, unitAxis } from '../../../src/mesh/vec3'
import { periodOf, valueAt } from '../../support/motions'
import { figure, gapBetween, largest, plotOf, readingsOf } from '../compare'
import { rounded, type Draw } from '../draw'
import { near } from '../frame'
import { idsGiving, insertAfter, node, typesGiving, type Params, type Sketch, type SketchNode } from '../sketch'
import { ANM, isFlow, modelOf, NEWTON, pathOf, probesOf, type Specimen } from '../specimen'
import { Failure, type Check, type Trial } from '../trial'
import { strainPerLoad, withYield } from './yielding'

/** A motion takes a hundred steps at least, so only the cheapest family of each kind is moved. */
const FAMILIES = [
  ...['plate', 'roof', 'strip', 'cantilever', 'portal', 'cable', 'tent', 'mast', 'hinged', 'tied'],
  ...['plane-beam', 'plane-beam-elements', 'rubber-ring', 'channel', 'cavity-triangles'],
]

const TOLERANCES = {
  /** The default steps promise about 0.1 %. */
  period: 3e-3,
  /** This and those below are shares of the largest displacement or energy. */
  rest: 1e-3,
  /** The steps of a path that yields leave their mark on it. */
  yieldedRest: 0.03,
  course: 0.03,
  energy: 0.03,
}

/** A model, a load that it bears well, and the longest period that it has on the way there. */
interface Loaded {
  readonly specimen: Specimen
  readonly lambda: number
  readonly period: number
}

function requireWithin(tolerance: number, miss: number, symptom: string): void {
  if (!(Math.abs(miss) <= tolerance)) throw new Failure(symptom, `by ${figure(miss)}`)
}

const withNodes = (specimen: Specimen, added: Sketch): Specimen => ({
  ...specimen,
  nodes: { ...specimen.nodes, ...added },
})

const partsOf = ({ nodes }: Specimen): SketchNode[] => idsGiving(nodes, 'part').map((id) => nodes[id])

const staticOf = (specimen: Specimen, target: number): Sketch => pathOf({ ...specimen, goal: { target } }, NEWTON)

const vibrationOf = (specimen: Specimen, lambda: number): Sketch => ({
  ...modelOf(specimen),
  vibration: node('analysis.vibration', { count: 1, lambda }),
})

const motionOf = (specimen: Specimen, method: Sketch, params: Params): Sketch => ({
  ...modelOf(specimen),
  ...probesOf(specimen),
  ...method,
  motion: node('analysis.transient', params),
})

const drawMethod = (draw: Draw, integrator: string): Sketch => ({
  solver: node(draw.pick(typesGiving('solver'))),
  integrator: node(`integrator.${integrator}`),
})

/** The probe that gets farthest from its first value. */
function liveliest({ path: { probes } }: Run): string {
  const reach = (name: string): number => largest(probes[name].map((value) => value - probes[name][0]))
  return Object.keys(probes).reduce((most, name) => (reach(name) > reach(most) ? name : most))
}

async function periodAt(specimen: Specimen, lambda: number, trial: Trial): Promise<number> {
  const [mode] = (await trial.solve('vibration', vibrationOf(specimen, lambda))).modes
  return 'frequency' in mode ? 1 / mode.frequency : NaN
}

/** The load stays well below the end of the path and its first critical point, so that an overshoot passes neither. */
async function load(generated: Specimen, trial: Trial): Promise<Loaded> {
  const specimen = await trial.withinTheory(generated)
  const { path, events } = await trial.solve('path', pathOf(specimen, ANM))
  const lambda = rounded(trial.draw.real(0.2, 0.4) * (events.at(0)?.lambda ?? path.lambda.at(-1)!))
  if (!isFlow(specimen))
    return {
      specimen,
      lambda,
      period: Math.max(await periodAt(specimen, 0, trial), await periodAt(specimen, lambda, trial)),
    }
  // The time in which viscosity crosses the model.
  const { density, viscosity } = specimen.nodes.material.params
  return { specimen, lambda, period: (0.06 * Number(density) * specimen.size ** 2) / Number(viscosity) }
}

/** A small vibration in the first mode of the loaded model has the period of the vibration analysis. */
async function vibrates({ specimen, lambda: loaded }: Loaded, trial: Trial): Promise<string> {
  // A slack cable has no period, as the analysis warns. Without the load it is taut.
  const { messages } = await trial.run('vibration', vibrationOf(specimen, loaded))
  const lambda = messages.some(({ text }) => text.includes('is slack')) ? 0 : loaded
  const period = await periodAt(specimen, lambda, trial)
  const params = { duration: 1.8 * period, lambda, amplitude: 1e-6 * specimen.size }
  const sketch = motionOf(
    withNodes(specimen, vibrationOf(specimen, lambda)),
    drawMethod(trial.draw, 'generalized-alpha'),
    params,
  )
  const run = await trial.solve('motion', {
    ...sketch,
    motion: node('analysis.transient', params, { from: ['vibration'] }),
  })
  // The point that is read may stand still in this mode. The kinetic energy cannot, and it has half the period.
  const { time, energy } = run.path
  const half = periodOf({ path: { time, probes: energy } }, 'kinetic', largest(energy!.kinetic) / 2)
  requireWithin(TOLERANCES.period, (2 * half) / period - 1, 'the period is not that of the mode')
  return 'vibrates'
}

/** Damped critically, the model comes to rest where the static path ends. */
async function settles({ specimen, lambda, period }: Loaded, trial: Trial, remark: string): Promise<string> {
  const yields = remark === 'yielding'
  const given = trial.draw.pick([
    { mass: (4 * Math.PI) / period },
    { given: 'ratio', ratio: 1, frequencies: [1 / period, 3 / period] },
  ])
  const damped = isFlow(specimen)
    ? specimen
    : { ...specimen, nodes: insertAfter(specimen.nodes, 'material', { damping: node('condition.damping', given) }) }
  // An overshoot would leave plastic strain behind, so a model that yields is loaded slowly.
  const [ramp, duration] = (yields ? [20, 60] : [1, 5]).map((periods) => periods * period)
  const expected = await trial.solve('static', staticOf(specimen, lambda))
  const params = { duration, lambda: `${lambda}*sin(pi/2*min(1, t/${ramp}))^2` }
  // Bars alone are soft enough for explicit steps to be cheap.
  const isExplicit =
    partsOf(specimen).every(({ type }) => type === 'element.truss') && remark !== 'in contact' && trial.draw.flag()
  const integrator = trial.draw.pick(isExplicit ? ['central-difference', 'runge-kutta'] : ['generalized-alpha', 'bdf2'])
  const run = await trial.solve('motion', motionOf(damped, drawMethod(trial.draw, integrator), params))
  const [end, rest] = [expected, run].map((each) => plotOf(expected, 1e-6 * specimen.size)(readingsOf(each).at(-1)!))
  requireWithin(TOLERANCES[yields ? 'yieldedRest' : 'rest'], gapBetween(end, rest), 'it rests off the static answer')
  requireBalance(run)
  return `settles, ${remark}`
}

/** Without damping, two solvers with two integrators follow a quick load alike. */
async function swings({ specimen, lambda, period }: Loaded, trial: Trial, remark: string): Promise<string> {
  const duration = (isFlow(specimen) ? 0.1 : 1) * period
  const params = { duration, lambda: `${lambda}*sin(pi/2*min(1, 2*t/${duration}))^2` }
  const first = await trial.solve('first', motionOf(specimen, drawMethod(trial.draw, 'generalized-alpha'), params))
  const second = await trial.solve('second', motionOf(specimen, drawMethod(trial.draw, 'bdf2'), params))
  const name = liveliest(first)
  const values = first.path.probes[name]
  const gap = gapBetween(
    values,
    first.path.time!.map((time) => valueAt(second, name, time)),
  )
  requireWithin(TOLERANCES.course, gap / largest(values.map((value) => value - values[0])), 'the motions differ')
  requireBalance(first)
  return `swings, ${remark}`
}

function requireBalance({ path: { energy } }: Run): void {
  const { kinetic, strain, work, dissipated } = energy!
  const balance = kinetic.map((each, k) => each + strain[k] + dissipated[k] - work[k])
  const [miss, ...ranges] = [balance, kinetic, strain, work].map((all) => largest(all.map((each) => each - all[0])))
  requireWithin(TOLERANCES.energy, miss / largest(ranges), 'the energy does not balance')
}

type Variant = (loaded: Loaded, trial: Trial) => Promise<Partial<Loaded>>

const VARIANTS: Record<string, Variant> = {
  'as it is': async () => ({}),

  /** The plane stops the first point half way. */
  async 'in contact'({ specimen, lambda, period }, trial) {
    const { probes } = (await trial.solve('free', staticOf(specimen, lambda))).path
    const moves = AXES.map((axis) => probes[`u0${axis}`]?.at(-1) ?? 0)
    const axis = moves.findIndex((move) => Math.abs(move) === largest(moves))
    const [at] = specimen.points
    // Only a motion reports its work, from which the size of the forces follows.
    const slowly = { duration: 100 * period, step: 25 * period, lambda: `${lambda / (100 * period)}*t` }
    const { energy } = (await trial.solve('slow', motionOf(specimen, NEWTON, slowly))).path
    const contact = node('condition.contact', {
      where: near(at),
      point: at.with(axis, at[axis] + moves[axis] / 2),
      normal: times(unitAxis(axis), -Math.sign(moves[axis])),
      softness: rounded((1e-3 * largest(energy!.work)) / largest(moves)),
    })
    return { specimen: withNodes(specimen, { contact }) }
  },

  async heated({ specimen }, trial) {
    const change = rounded((trial.draw.real(-0.02, 0.02) * (await strainPerLoad(specimen, trial))) / 1.2e-5)
    return { specimen: withNodes(specimen, { heat: node('load.temperature', { change, difference: change }) }) }
  },

  async yielding({ specimen, lambda }, trial) {
    const strain = 0.6 * Math.abs(lambda) * (await strainPerLoad(specimen, trial))
    return { specimen: withYield(specimen, strain, 0.3, { rule: trial.draw.pick(['isotropic', 'kinematic']) }) }
  },

  /** The stage takes half of the loads off again. */
  async 'in a stage'({ specimen, lambda }) {
    const loads = Object.entries(specimen.nodes).filter(
      ([, { type, params }]) => type.startsWith('load.') && params.scaled !== false,
    )
    const again = Object.fromEntries(loads.map(([id, each]) => [`${id}-again`, each]))
    const first = { ...modelOf(specimen), ...NEWTON, earlier: node('analysis.path', { target: lambda }) }
    const stage = node('model.stage', {}, { conditions: Object.keys(again) })
    return { specimen: withNodes(specimen, { ...first, ...again, stage }), lambda: -lambda / 2 }
  },
}

function variantsFor(specimen: Specimen): string[] {
  if (isFlow(specimen)) return ['as it is']
  const canYield =
    specimen.nodes.material.type === 'material.elastic' &&
    partsOf(specimen).every(
      ({ type, params }) =>
        type !== 'element.segment-rod' && !params.cable && !params.curvature && params.section !== 'direct',
    )
  return canYield ? Object.keys(VARIANTS) : ['as it is', 'in contact', 'in a stage']
}

/** The three trials take turns, and a model that has no mode settles instead. */
export const motion: Check = {
  name: 'motion',
  weight: 1,
  suits: ({ name }) => FAMILIES.includes(name),
  async run(generated, trial) {
    const loaded = await load(generated, trial)
    const follow = [vibrates, settles, swings, settles][trial.serial % 4]
    if (follow === vibrates) return isFlow(generated) ? settles(loaded, trial, 'as it is') : vibrates(loaded, trial)
    // Without damping a node rattles on a plane, and no two runs stay together for long.
    const variant = trial.draw.pick(
      variantsFor(generated).filter((name) => follow === settles || name !== 'in contact'),
    )
    return follow({ ...loaded, ...(await VARIANTS[variant](loaded, trial)) }, trial, variant)
  },
}
