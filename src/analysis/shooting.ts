import type { NodeContext } from '../graph/define-node'
import { joinLabels, labelOf } from '../graph/label'
import type { Reach, Run } from '../graph/result'
import { SOLUTION } from '../graph/solution'
import { figure } from '../solve/load-factor'
import type { End, KirchhoffRod, Shot } from '../solve/shooting/kirchhoff'
import { gapBetween, Shooter, trialsOf, type Way } from '../solve/shooting/shooter'
import { shotSolution } from './recording/shot-solution'
import type { Analysing } from './study'

export interface ShootingParams extends KirchhoffRod {
  readonly length: number
  /** The target. */
  readonly distance: number
  readonly height: number
  /** The trial, in degrees. There is none if the tilt is 0. */
  readonly tilt: number
  readonly moment: number
  readonly range: number
  readonly resolution: number
}

/** Two solutions whose starts are closer than this are one, allowing so many times the uncertainty of their ends. */
const [SAME, SENSITIVITY] = [1e-5, 100]

/** The map keeps one end in each square of this side, as a share of the length. */
const PIXEL = 1 / 24

/** The most trials of a scan that are corrected. */
const TRIALS = 400

/** Makes a run for each shape that reaches the target: the trial's first, and then the scan's by their energy. */
export function* analyseShooting(params: ShootingParams, context: NodeContext): Analysing {
  const [{ length, resolution }, started] = [params, performance.now()]
  yield { fraction: 0, runs: [], workload: { unknowns: 2, runs: 1 } }
  const { rod, moment } = scaled(params)
  const [shooter, target]: [Shooter, End] = [new Shooter(rod), [params.distance / length, params.height / length]]

  const rows: (Shot | undefined)[][] = []
  for (const row of shooter.scan(resolution, params.range))
    yield { fraction: rows.push(row) / (2 * resolution), runs: [] }
  const trials = trialsOf(rows, target)
  if (trials.length === 0)
    throw new Error('These loads would coil the rod by more than 30 turns. Lower them, or check stiffness.')
  if (trials.length > TRIALS)
    context.report('warning', 'The end moves erratically across the scan, so shapes may be missed. Lower range.')

  const ways: Way[] = []
  if (params.tilt > 0) {
    const trial = shooter.from([(params.tilt * Math.PI) / 180, params.moment / moment])
    if (!trial) throw new Error('The trial shape has more than 30 turns. Move tilt towards 90°, or lower moment.')
    ways.push(shooter.push(trial, target))
  }
  const found: Way[] = []
  const failed: Way[] = []
  for (const [k, { start }] of trials.slice(0, TRIALS).entries()) {
    const trial = shooter.from(start)
    const way = trial ? shooter.push(trial, target) : []
    const isTwin = (other: Way): boolean =>
      arrives(other) &&
      gapBetween(lastOf(other).start, lastOf(way).start) < SAME + SENSITIVITY * shooter.uncertaintyOf(lastOf(way))
    if (!arrives(way)) failed.push(way)
    else if (![...ways, ...found].some(isTwin)) found.push(way)
    yield { fraction: 0.5 + k / (2 * Math.min(trials.length, TRIALS)), runs: [] }
  }
  ways.push(...found.sort((a, b) => lastOf(a).energy - lastOf(b).energy))
  const missOf = (way: Way): number => gapBetween(lastOf(way).end, target)
  if (ways.length === 0) ways.push(failed.reduce((a, b) => (missOf(b) < missOf(a) ? b : a)))

  const seconds = (performance.now() - started) / 1000
  return ways.map((way, k): Run => {
    const name = joinLabels(labelOf(context, 'Shooting'), ', ', { label: `shape ${k + 1}` })
    const [{ end }, error] = [lastOf(way), shooter.uncertaintyOf(lastOf(way))]
    if (error > 1e-5) context.report('warning', `The end of shape ${k + 1} is uncertain by ${figure(error * length)}.`)
    const reason = arrives(way)
      ? undefined
      : `No shape was found beyond r = ${figure(end[0] * length)}, z = ${figure(end[1] * length)}. Choose an end inside the map of plot.reach or another trial, or raise range and resolution.`
    if (reason) context.report('error', `${name.label}: ${reason}`)

    const read = (of: (shot: Shot) => number, unit: number): number[] => way.map(({ shot }) => unit * of(shot))
    const residuals = way.slice(1).map(({ misses }) => misses)
    const iterations = residuals.reduce((sum, misses) => sum + misses.length - 1, 0)
    const shapes = way.map(({ shot }) => ({ start: shot.start, steps: Math.min(1e5, shooter.stepsFor(shot.start)) }))
    return {
      ...{ node: context.id, ...name, solver: null, accelerator: null, kind: 'path', parameters: {}, unknowns: 2 },
      ...(reason ? { status: 'not-converged', reason } : { status: 'converged' }),
      path: {
        lambda: way.map(({ share }) => share),
        probes: {
          r: read((shot) => shot.end[0], length),
          z: read((shot) => shot.end[1], length),
          tilt: read((shot) => shot.start[0], 1),
          moment: read((shot) => shot.start[1], moment),
          energy: read((shot) => shot.energy, moment),
        },
      },
      ...(k === 0 && { reach: reachOf(rows.flat(), params) }),
      ...{ events: [], modes: [], residuals },
      cost: {
        steps: way.length - 1,
        iterations,
        factorizations: iterations,
        solves: iterations,
        seconds: k ? 0 : seconds,
      },
      [SOLUTION]: shotSolution(rod, shapes, { length, moment }),
    }
  })
}

const lastOf = (way: Way): Shot => way[way.length - 1].shot

const arrives = (way: Way): boolean => way.at(-1)?.share === 1

/** The rod with a unit length and a unit mean stiffness, and the unit of moment that this takes. */
function scaled({ length, stiffness, tension, axialMoment, torque }: ShootingParams): {
  rod: KirchhoffRod
  moment: number
} {
  const checked = (s: number): number => {
    const value = stiffness(s)
    if (value > 0 && value < Infinity) return value
    throw new Error(`stiffness is not above 0 at s = ${figure(s)}. Check its formula.`)
  }
  const mean = Array.from({ length: 1000 }, (_, k) => checked((k + 0.5) / 1000)).reduce((a, b) => a + b) / 1000
  const moment = mean / length
  return {
    moment,
    rod: {
      tension: (tension * length) / moment,
      axialMoment: axialMoment / moment,
      torque: torque / moment,
      stiffness: (s) => checked(s) / mean,
    },
  }
}

function reachOf(shots: readonly (Shot | undefined)[], { length, distance, height }: ShootingParams): Reach {
  const pixels = new Map<string, { end: End; offset: number }>()
  for (const { end } of shots.filter((shot) => shot !== undefined)) {
    const [r, z] = end.map((value) => PIXEL * Math.round(value / PIXEL))
    const [key, offset] = [`${r} ${z}`, gapBetween(end, [r, z])]
    if (offset < (pixels.get(key)?.offset ?? Infinity)) pixels.set(key, { end, offset })
  }
  const [r, z] = [0, 1].map((c) => Array.from(pixels.values(), ({ end }) => length * end[c]))
  return { r, z, target: [distance, height] }
}
