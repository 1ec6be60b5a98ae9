import { historyOfFormula } from '../../analysis/transient/histories'
import type { TransientParams } from '../../analysis/transient/transient'
import { combineForms } from '../../fem/dofs/linear-form'
import { groupBy } from '../../graph/group-by'
import type { Run } from '../../graph/result'
import { vec3 } from '../../mesh/vec3'
import type { Actions } from './actions'
import { Amplitudes, type Entry, type Shares } from './amplitudes'
import { figure, row } from './cards'
import type { Draft } from './draft'
import { freedomText, MOVES } from './freedoms'
import { nodalLoads, type DistributedLoads } from './loads'
import type { Stage } from './schedule'
import type { StandInBlock } from './stand-in'
import type { Prescribed } from './supports'
import { temperatureLines } from './temperatures'

type MovingStage = Stage & Actions & { readonly prescribed: ReadonlyMap<number, Prescribed> }

/** CalculiX's α of Hilber, Hughes and Taylor by default, and the least that it takes. */
const [USUAL, LEAST] = [-0.05, -0.33]

/** CalculiX's increments do not heed the error, so they get half of our step. Its mean over time passes over short bursts. */
function incrementFor({ path: { time = [] } }: Run, duration: number): number {
  const steps = time.slice(1).map((end, k) => end - time[k])
  const mean = steps.reduce((sum, step) => sum + step ** 2, 0) / steps.reduce((sum, step) => sum + step, 0)
  return duration / (50 * Math.ceil(duration / (25 * mean) || 1))
}

/** The lines that open a dynamic step. */
export function motionOpening({ graph, remarks }: Draft, id: string): string[] {
  const { duration, step } = graph.params<TransientParams>(id)
  const [integrator = ''] = graph.sources(id, 'integrators')
  const type = graph.typeOf(integrator)
  const radius =
    type === 'integrator.generalized-alpha' ? graph.params<{ radius: number }>(integrator).radius : undefined
  if (type && radius === undefined)
    remarks.say('warning', integrator, 'The deck takes CalculiX’s implicit α method, and not this integrator.')
  // Fixed steps damp as ours do, whose usual radius of 0.5 is α = −1/3.
  const fallback = step > 0 ? LEAST : USUAL
  const alpha = radius === undefined ? fallback : Math.max(LEAST, Number(((radius - 1) / (radius + 1)).toFixed(4)))
  const size = step > 0 ? Math.min(step, duration) : incrementFor(graph.output<readonly Run[]>(id)[0], duration)
  return [
    `*STEP, NLGEOM, INC=${Math.max(2000, 10 * Math.ceil(duration / size))}`,
    `*DYNAMIC, ALPHA=${figure(alpha)}${step > 0 ? ', DIRECT' : ''}`,
    step > 0 ? row(size, duration) : row(size, duration, size / 1000, size),
  ]
}

/** The cards of all supports and loads in a motion that begins at the time `start`. `starts` are the held freedoms' values at λ = 0. */
export function motionLines(
  draft: Draft,
  stage: MovingStage,
  id: string,
  start: number,
  {
    starts,
    distributed,
    heated,
  }: {
    starts: ReadonlyMap<number, number | 'FIXED'>
    distributed: DistributedLoads
    heated: Actions['loading']['heatings']
  },
): string[] {
  const [{ graph, remarks }, { loading, applied, prescribed, timed }] = [draft, stage]
  const { duration, lambda } = graph.params<TransientParams>(id)
  const histories = [historyOfFormula('lambda', lambda), ...timed.map(({ history }) => history)]
  const amplitudes = new Amplitudes(draft, histories, start, duration)
  const sharesOf = (constant: number, scaled: number, history: number): Shares => [
    constant,
    ...histories.map((_, k) => (k === history ? scaled : 0)),
  ]
  const cardsOf = (keyword: string, entries: readonly Entry[], isLoad: boolean = true): string[] => {
    const lines = entries.flatMap(([shares, lineOf]) => {
      const { size, option } = amplitudes.of(shares)
      return size === 0 && isLoad ? [] : { option, line: lineOf(size) }
    })
    const groups = [...groupBy(lines, ({ option }) => option)]
    if (groups.length === 0) return isLoad ? [`*${keyword}, OP=NEW`] : []
    return groups.flatMap(([option, own], k) => [
      `*${keyword}${k === 0 && isLoad ? ', OP=NEW' : ''}${option}`,
      ...own.map(({ line }) => line),
    ])
  }

  const drives = [...prescribed].flatMap(([freedom, { rate, drivers }]): Entry[] => {
    const from = starts.get(freedom) ?? 0
    if (rate === 0 || from === 'FIXED') return []
    const own = new Set(drivers.map((source) => 1 + timed.findIndex(({ members }) => members.has(source))))
    if (own.size > 1)
      remarks.unconverted(
        drivers[0],
        'Drives with different histories meet askew in a node or a body.',
        'They share one.',
      )
    const lineOf = (size: number): string => row(freedomText(freedom), (freedom % 6) + 1, size)
    return [[sharesOf(from, rate, [...own][0] ?? 0), lineOf]]
  })

  const own = timed.map((each) => nodalLoads(draft, each.loading, 'scaled'))
  const all = nodalLoads(draft, loading, 'scaled')
  const rest = combineForms([1, ...own.map(() => -1)], [all, ...own])
  const forms = [nodalLoads(draft, loading, 'constant'), rest, ...own]
  const forces = [...new Set(forms.flatMap((form) => [...form.keys()]))]
    .sort((a, b) => a - b)
    .map((freedom): Entry => {
      const shares = forms.map((form) => form.get(freedom) ?? 0)
      const noise = 1e-12 * Math.hypot(...shares)
      return [shares.map((share) => (Math.abs(share) > noise ? share : 0)), (size) => row(freedomText(freedom), size)]
    })
  const spread = distributed.entries(applied, ({ constant, scaled, timedBy }) =>
    sharesOf(constant, scaled, 1 + timed.findIndex(({ source }) => source === timedBy)),
  )

  const [isScaled, isConstant] = [0, 1].map((k) => loading.heatings.some(({ factors }) => factors[k] !== 0))
  if (isScaled && isConstant)
    remarks.unconverted(
      id,
      'A deck cannot have both a constant and a scaled temperature in a motion.',
      'λ multiplies both.',
    )
  const { size, option } = amplitudes.of(isScaled ? sharesOf(0, 1, 0) : [1])
  const heat = temperatureLines(draft, heated, loading.heatings, ({ factors }) => size * (factors[0] + factors[1]))
  return [
    ...cardsOf('BOUNDARY', drives, false),
    ...cardsOf('CLOAD', forces),
    ...cardsOf('DLOAD', spread),
    ...(heat.length > 0 ? [`*TEMPERATURE${option}`, ...heat] : []),
  ]
}

/** The card of the starting velocities, which CalculiX takes only for the deck's first step. */
export function velocityLines(
  draft: Draft,
  { loading, prescribed, launcher }: MovingStage,
  isFirst: boolean,
): string[] {
  const { standIn, mesh, freedoms, remarks } = draft
  if (!launcher) return []
  if (!isFirst || freedoms.movesWith.size > 0) {
    const what = isFirst ? 'beside a rigid body' : 'after a static step, such as that of a constant load'
    remarks.unconverted(launcher, `A deck cannot give a starting velocity ${what}.`)
    return []
  }
  const isExpanded = ({ frameAt, isContinuum }: StandInBlock): boolean =>
    frameAt !== undefined || (isContinuum === true && standIn.isPlane)
  if (standIn.blocks.some(isExpanded))
    remarks.unconverted(
      launcher,
      'CalculiX ignores the starting velocity of shells, beams and plane solids.',
      'They start at rest there.',
    )
  const [rest, rates] = [0, 1].map(() => new Float64Array(standIn.dofs.nodal))
  for (const launch of loading.launches) launch(rest, rates)
  const lines = standIn.active
    .filter((node) => mesh.has(node))
    .flatMap((node) => {
      const velocity = vec3([0, 1, 2].map((c) => rates[standIn.unknownOf(node, c)] ?? 0))
      return mesh
        .copiesOf(node)
        .flatMap((number) =>
          [...freedoms.at(number, MOVES, velocity)].flatMap(([freedom, value]) =>
            prescribed.has(freedom) ? [] : row(freedomText(freedom), value),
          ),
        )
    })
  return lines.length > 0 ? ['*INITIAL CONDITIONS, TYPE=VELOCITY', ...lines] : []
}
