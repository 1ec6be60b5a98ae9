import type { PlotRequest, Run } from '../graph/result'
import { cloud, THINNED, uncrowded } from './cloud'
import { drawnWith, lackingText, listName, listTitle, sweptRuns } from './families'
import { formatNumber } from './format'
import { resultName, resultUnit, valueOf } from './run-value'
import type { Sheet } from './sheet'
import { extentOf, intervalOf, meanOf, roundEdges } from './statistics'
import { VIRIDIS } from './theme'
import { line, marks, penAt, withCaveat, type Figure, type Look, type Point, type Series } from './traces'
import { withUnit } from './units'

type Request = PlotRequest<'map'>

/** The runs that share their two values. */
interface Place {
  readonly x: number
  readonly y: number
  readonly runs: number
  readonly lacking: number
  /** The mean over the runs, or NaN if any of them has no value: a mean of the others would be biased. */
  readonly value: number
}

/** A step of the colour scale. The legend shows these. */
interface Band {
  readonly name: string
  readonly colour: string
}

/** A larger grid does not answer the pointer. */
const MOST_POINTED = 2500

function placesOf(plot: Request, runs: readonly Run[]): Place[] {
  const places = new Map<string, { x: number; y: number; values: number[] }>()
  for (const run of runs) {
    const [x, y] = [run.parameters[plot.x], run.parameters[plot.y]]
    const place = places.get(`${x} ${y}`) ?? { x, y, values: [] }
    place.values.push(valueOf(run, plot) ?? NaN)
    places.set(`${x} ${y}`, place)
  }
  return [...places.values()].map(({ x, y, values }) => ({
    x,
    y,
    runs: values.length,
    lacking: values.filter(Number.isNaN).length,
    value: meanOf(values),
  }))
}

/** The bands from the highest down, and last that of the places without a value. */
function scaleOf(places: readonly Place[], { theme }: Look): { bands: Band[]; bandOf: (place: Place) => Band } {
  const values = places.map(({ value }) => value).filter(Number.isFinite)
  // Rounding the ends outwards can add an interval.
  const edges = values.length > 0 ? roundEdges(extentOf(values), VIRIDIS.length - 1) : []
  const rising = edges.slice(1).map((to, k) => ({
    name: `${formatNumber(edges[k], 8)} to ${formatNumber(to, 8)}`,
    colour: VIRIDIS[Math.round((VIRIDIS.length - 1) * (edges.length > 2 ? k / (edges.length - 2) : 0.5))],
  }))
  const none = { name: 'no value', colour: theme.failure }
  return {
    bands: [...rising.toReversed(), ...(values.length < places.length ? [none] : [])],
    bandOf: ({ value }) => (Number.isFinite(value) ? rising[intervalOf(edges, value)] : none),
  }
}

export function mapFigure(plot: Request, all: readonly Run[], look: Look): Figure {
  const runs = sweptRuns(plot.analyses, [plot.x, plot.y], all, look)
  const places = placesOf(plot, runs)
  const { bands, bandOf } = scaleOf(places, look)
  const isGrid = !drawnWith(plot.x, runs).includes(plot.y)
  const title = withUnit(resultName(plot), resultUnit(plot, runs))
  const pointOf = ({ x, y, value }: Place): Point => [x, y, Number.isFinite(value) ? formatNumber(value, 6) : undefined]
  const shown = isGrid ? places : uncrowded(places, ({ x, y }) => [x, y])
  const [across, up] = [
    spansOf(isGrid ? places.map(({ x }) => x) : []),
    spansOf(isGrid ? places.map(({ y }) => y) : []),
  ]

  const series = bands.flatMap((band): Series[] => {
    const pen = penAt(band.name, band.colour, 0, 1)
    const own = shown.filter((place) => bandOf(place) === band)
    // The first series of a name gives the legend its icon.
    const key = marks(pen, [], { symbol: 'rect' })
    if (!isGrid) return [key, cloud(pen, own.map(pointOf), shown.length, look)]
    const pointed = places.length > MOST_POINTED ? [] : own.map(pointOf)
    const style = { symbol: 'none', silent: true, lineStyle: { width: 0.6 }, areaStyle: { opacity: 1 } }
    return [
      key,
      { ...line(pen, outlinesOf(own, across, up), look), ...style },
      marks(pen, pointed, { symbol: 'rect', symbolSize: 20, itemStyle: { opacity: 0 } }),
    ]
  })
  const isMean = places.length < runs.length
  const heading = marks(penAt(isMean ? `Mean: ${title}` : title, 'transparent', 0, 1), [], { symbol: 'rect' })
  const figure: Figure = {
    x: { name: listTitle(plot.x, runs), scale: 'fitted' },
    y: { name: listTitle(plot.y, runs), scale: 'fitted' },
    series: [heading, ...series],
    hoverAlong: 'points',
    caveat: shown.length < places.length ? THINNED : undefined,
  }
  return withCaveat(
    figure,
    lackingText(
      places.reduce((sum, { lacking }) => sum + lacking, 0),
      runs.length,
    ),
  )
}

type Spans = (value: number) => readonly number[]

/** A cell reaches halfway to its neighbours, and as far again at the border. */
function spansOf(values: readonly number[]): Spans {
  const sorted = [...new Set(values)].sort((a, b) => a - b)
  const middles = sorted.slice(1).map((value, k) => (sorted[k] + value) / 2)
  const [first, last] = [sorted[0], sorted[sorted.length - 1]]
  const half = 0.05 * (Math.abs(first) || 1)
  const edges =
    middles.length > 0
      ? [2 * first - middles[0], ...middles, 2 * last - middles[middles.length - 1]]
      : [first - half, first + half]
  const indices = new Map(sorted.map((value, k) => [value, k]))
  return (value) => [0, 1].map((end) => edges[(indices.get(value) ?? 0) + end])
}

/** Closed loops with breaks between them, which a filled line draws as rectangles. Neighbours in a row are joined. */
function outlinesOf(places: readonly Place[], across: Spans, up: Spans): Point[] {
  const strips: { left: number; right: number; y: number }[] = []
  for (const { x, y } of places.toSorted((a, b) => a.y - b.y || a.x - b.x)) {
    const [[left, right], before] = [across(x), strips.at(-1)]
    if (before?.y === y && before.right === left) before.right = right
    else strips.push({ left, right, y })
  }
  return strips.flatMap(({ left, right, y }): Point[] => {
    const [bottom, top] = up(y)
    return [
      [left, bottom],
      [left, top],
      [right, top],
      [right, bottom],
      [left, bottom],
      [left, NaN],
    ]
  })
}

/** A row for each place. */
export function mapSheet(plot: Request, all: readonly Run[], look: Look): Sheet {
  const runs = sweptRuns(plot.analyses, [plot.x, plot.y], all)
  const places = placesOf(plot, runs)
  const { bandOf } = scaleOf(places, look)
  const rows = places.map((place) => ({
    legend: bandOf(place).name,
    cells: [place.x, place.y, Number.isFinite(place.value) ? place.value : undefined, place.runs, place.lacking],
  }))
  const header = [listName(plot.x, runs), listName(plot.y, runs), resultName(plot), 'runs', 'no value']
  return { header, axes: [0, 1], rows }
}
