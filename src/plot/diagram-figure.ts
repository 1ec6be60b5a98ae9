import type { PlotRequest, PlotSettings } from '../graph/result'
import type { MemberDiagram } from '../graph/solution'
import { formatNumber } from './format'
import type { Sheet } from './sheet'
import { line, marks, runsOf, type Figure, type Look, type Point, type Series, type Trace } from './traces'
import { memberUnit, withUnit } from './units'

type Request = PlotRequest<'diagram'>
type View = Exclude<PlotSettings['diagram']['view'], 'automatic'>
type Station = MemberDiagram['stations'][number]
type Pair = readonly [number, number]

/** The directions of the page's right and up. */
// prettier-ignore
const VIEWS: Record<View, readonly (readonly number[])[]> = {
  xy: [[1, 0, 0], [0, 1, 0]],
  xz: [[1, 0, 0], [0, 0, 1]],
  yz: [[0, 1, 0], [0, 0, 1]],
  oblique: [[0.866, 0.5, 0], [-0.211, 0.366, 0.906]],
}

/** The largest ordinate, as a share of the structure's size. */
const REACH = 0.15
const MAX_LABELS = 24
/** More stations than this are drawn without hatching. */
const MAX_HATCHED = 4000
const BREAK: Point = [NaN, NaN]

const most = (values: readonly number[]): number => values.reduce((a, b) => (b > a ? b : a), -Infinity)
const extentOf = (values: readonly number[]): number => most(values) + most(values.map((value) => -value))

function drawn({ diagrams }: Request, traces: readonly Trace[]): { trace: Trace; members: readonly MemberDiagram[] }[] {
  return diagrams.flatMap(({ analysis, run, members }) => {
    const trace = traces.filter((each) => each.run.node === analysis).at(run)
    return trace ? [{ trace, members }] : []
  })
}

/** The structure to scale, with the values across its members. */
export function diagramFigure(plot: Request, traces: readonly Trace[], look: Look): Figure {
  const diagrams = drawn(plot, traces)
  const stations = diagrams.flatMap(({ members }) => members.flatMap((member) => member.stations))
  const extents = [0, 1, 2].map((c) => extentOf(stations.map(({ point }) => point[c])))
  const [size, largest] = [most(extents), most(stations.map(({ value }) => Math.abs(value)))]
  const view = plot.view === 'automatic' ? viewOf(stations, extents, largest) : plot.view
  const project = (vector: readonly number[]): Pair => {
    const [right, up] = VIEWS[view].map((axis) => axis.reduce((sum, share, c) => sum + share * vector[c], 0))
    return [right, up]
  }
  const factor = largest > 0 ? (plot.scale * REACH * size) / largest : 0

  const series = diagrams.flatMap(({ trace, members }, k): Series[] => {
    const [frame, outline, hatching, peaks]: Point[][] = [[], [], [], []]
    const labelled: { tip: Point; value: number }[] = []
    for (const { stations: along } of members) {
      const feet = along.map(({ point }) => project(point))
      for (const foot of feet) frame.push([...foot])
      frame.push(BREAK)
      if (Number.isNaN(along[0].value)) continue
      const tips = ordinatesOf(along, feet, project, plot.quantity.startsWith('shear')).map(([x, y], i): Point => [
        feet[i][0] + factor * x,
        feet[i][1] + factor * y,
        `${plot.quantity} = ${formatNumber(along[i].value, 6)}`,
      ])
      outline.push([...feet[0]])
      tips.forEach((tip, i) => {
        outline.push(tip)
        if (i % 5 === 0 || i % 5 === 2) hatching.push([...feet[i]], [tip[0], tip[1]], BREAK)
      })
      outline.push([...feet[feet.length - 1]], BREAK)
      labelled.push(...peaksOf(along, tips, largest))
    }
    labelled.sort((a, b) => Math.abs(b.value) - Math.abs(a.value))
    for (const { tip, value } of labelled.slice(0, look.compact ? 0 : MAX_LABELS))
      peaks.push([tip[0], tip[1], formatNumber(value, 4)])
    const quiet = { silent: true, tooltip: { show: false } }
    const label = {
      show: true,
      position: 'top',
      color: look.theme.text,
      fontSize: 11,
      textBorderColor: look.theme.background,
      textBorderWidth: 3,
      formatter: '{@[2]}',
    } as const
    return [
      line(trace, outline, look),
      {
        ...line(trace, stations.length > MAX_HATCHED ? [] : hatching, look),
        ...quiet,
        lineStyle: { width: 1, opacity: 0.35 },
      },
      {
        ...line(trace, k === 0 ? frame : [], look),
        ...quiet,
        lineStyle: { width: look.compact ? 1 : 2, color: look.theme.text },
      },
      marks(trace, peaks, { ...quiet, symbol: 'circle', symbolSize: 4, label, labelLayout: { hideOverlap: true } }),
    ]
  })
  const [right, up] = view === 'oblique' ? ['Oblique view, with z up', ''] : view
  const unit = memberUnit(runsOf(traces), plot.quantity)
  const name = withUnit(right, unit && `values in ${unit}`)
  return { x: { name, scale: 'fitted' }, y: { name: up, scale: 'fitted' }, series, isDrawing: true }
}

/** The plane that holds the members and their ordinates, if there is one. */
function viewOf(stations: readonly Station[], extents: readonly number[], largest: number): View {
  const isFlat = (c: number): boolean =>
    extents[c] <= 0.01 * most(extents) &&
    stations.every(({ ordinate }) => Math.abs(ordinate?.[c] ?? 0) <= 0.01 * largest)
  return isFlat(1) ? 'xz' : isFlat(2) ? 'xy' : isFlat(0) ? 'yz' : 'oblique'
}

/** The side that a value is drawn on does not depend on which way its member runs. */
function ordinatesOf(
  stations: readonly Station[],
  feet: readonly Pair[],
  project: (vector: readonly number[]) => Pair,
  isShear: boolean,
): Pair[] {
  const chord = (from: number, to: number): Pair => [feet[to][0] - feet[from][0], feet[to][1] - feet[from][1]]
  const [across, up] = chord(0, feet.length - 1)
  const sense = (Math.abs(across) > 1e-6 * Math.abs(up) ? across : up) < 0 ? -1 : 1
  return stations.map(({ value, ordinate }, i) => {
    if (ordinate) return project(ordinate.map((each) => (isShear ? sense * each : each)))
    const [x, y] = chord(Math.max(i - 1, 0), Math.min(i + 1, feet.length - 1))
    const share = (sense * value) / (Math.hypot(x, y) || 1)
    return [-y * share, x * share]
  })
}

/** The ends of a member and the peaks between them, or its middle if the value is the same all along. */
function peaksOf(
  stations: readonly Station[],
  tips: readonly Point[],
  largest: number,
): { tip: Point; value: number }[] {
  const [sizes, last] = [stations.map(({ value }) => Math.abs(value)), stations.length - 1]
  if (!(most(sizes) > 1e-3 * largest)) return []
  if (extentOf(stations.map(({ value }) => value)) < 1e-4 * most(sizes)) {
    const [before, after] = [tips[Math.floor(last / 2)], tips[Math.ceil(last / 2)]]
    return [{ tip: [(before[0] + after[0]) / 2, (before[1] + after[1]) / 2], value: stations[0].value }]
  }
  // Two cells each have a station where they meet, so a peak is compared with two stations on each side.
  const isPeak = (size: number, i: number): boolean => {
    const near = sizes.slice(Math.max(i - 2, 0), i + 3)
    return size === most(near) && extentOf(near) > 1e-6 * largest
  }
  return sizes.flatMap((size, i) =>
    size > 1e-3 * largest && (i === 0 || i === last || isPeak(size, i))
      ? [{ tip: tips[i], value: stations[i].value }]
      : [],
  )
}

export function diagramSheet(plot: Request, traces: readonly Trace[]): Sheet {
  const rows = drawn(plot, traces).flatMap(({ trace, members }) =>
    members.flatMap(({ part, stations }, member) => {
      let distance = 0
      return (Number.isNaN(stations[0].value) ? [] : stations).map(({ point, value }, i) => {
        distance += Math.hypot(...point.map((x, c) => x - stations[Math.max(i - 1, 0)].point[c]))
        const { status, path } = trace.run
        return {
          legend: trace.name,
          cells: [trace.name, status, path.lambda.at(-1), part, member + 1, distance, ...point, value],
        }
      })
    }),
  )
  return { header: ['run', 'status', 'lambda', 'part', 'member', 'distance', 'x', 'y', 'z', plot.quantity], rows }
}
