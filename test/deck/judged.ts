import { builtinNodes } from '../../nodes'
import { interpolate } from '../../src/deck/read/amplitudes'
import { convertDeck } from '../../src/deck/read/convert-deck'
import { deckOf, type Deck, type DeckOptions } from '../../src/deck/write/write-deck'
import { embedFile } from '../../src/graph/embedded-file'
import type { Graph } from '../../src/graph/graph'
import type { Run } from '../../src/graph/result'
import { runGraph } from '../../src/runtime/run-graph'
import { motionOf, readingOf, solveDeck } from '../validate/calculix'
import { gapBetween, gapToPolyline, largest, plotOf, readingsOf } from '../validate/compare'

export async function written(graph: Graph, options: DeckOptions = {}): Promise<Deck> {
  const { deck, messages } = await deckOf(graph, builtinNodes, options)
  if (!deck) throw new Error(messages.map(({ text }) => text).join(' '))
  return deck
}

/** The first run of an analysis, or else the last run of all. */
export async function solved(graph: Graph, analysis?: string): Promise<Run> {
  const { runs, messages } = await runGraph(JSON.stringify(graph), builtinNodes)
  const run = analysis ? runs.find(({ node }) => node === analysis) : runs.at(-1)
  if (run?.status !== 'converged') throw new Error(run?.reason ?? messages.map(({ text }) => text).join(' '))
  return run
}

interface Instant {
  readonly time: number
  readonly probes: Readonly<Record<string, number>>
}

const valuesOf = ({ modes }: Run): number[] => modes.map((mode) => ('lambda' in mode ? mode.lambda : mode.frequency))
const gapOfModes = (run: Run, values: readonly number[]): number =>
  largest(valuesOf(run).map((value, k) => values[k] / value - 1))

/** The largest gap at any of their times within our run, as a share of our largest value. */
function gapOfMotion({ path: { time = [], probes } }: Run, theirs: readonly Instant[]): number {
  const names = Object.keys(theirs[0].probes)
  const table = time.map((at, k) => [at, ...names.map((name) => probes[name][k])])
  const gaps = theirs
    .filter((each) => each.time >= time[0])
    .flatMap((each) => names.map((name, k) => each.probes[name] - interpolate(table, 0, each.time)[k + 1]))
  const end = theirs.at(-1)!.time
  if (gaps.length === 0 || Math.abs(end / time.at(-1)! - 1) > 1e-3) throw new Error(`Their motion ends at t = ${end}.`)
  return largest(gaps) / largest(names.flatMap((name) => probes[name]))
}

/**
 * How far CalculiX ends from our run: as a share of each mode's value, or of the largest values on the path. A step
 * that is driven or stops short is measured to the nearest point of the path.
 */
export async function gapToCalculix(graph: Graph, deck: Deck, run: Run, isShort: boolean = false): Promise<number> {
  const answer = await solveDeck(deck, 900)
  if (answer.failure) throw new Error(answer.failure)
  const { procedure, driven, lambda } = deck.steps.at(-1)!
  if (procedure === 'dynamic') return gapOfMotion(run, motionOf(graph, deck, answer))
  if (procedure !== 'static')
    return gapOfModes(
      run,
      procedure === 'buckle' ? answer.bucklingFactors.map((factor) => lambda * factor) : answer.frequencies,
    )
  if (deck.printed.length === 0) throw new Error('The deck prints nothing to compare.')
  const probes = Object.fromEntries(deck.printed.map(({ probe }) => [probe, run.path.probes[probe]]))
  const ours = { ...run, path: { ...run.path, probes } }
  const place = plotOf(ours, 1e-3 * largest(Object.values(probes).flat()))
  const [theirs, curve] = [place(readingOf(graph, deck, answer)), readingsOf(ours).map(place)]
  return driven || isShort ? gapToPolyline(theirs, curve) : gapBetween(theirs, curve.at(-1)!)
}

/** How far the graph that is read from the deck ends from our run, in the same measure. It is given our probes. */
export async function gapToReadBack(graph: Graph, deck: Deck, run: Run, isShort: boolean = false): Promise<number> {
  const { graph: back, omissions } = convertDeck(embedFile('job.inp', new TextEncoder().encode(deck.text)))
  if (!back || omissions.length > 0) throw new Error(JSON.stringify(omissions))
  const { procedure, lambda, driven } = deck.steps.at(-1)!
  const scale = procedure === 'buckle' ? lambda : 1
  if (run.kind === 'modes')
    return gapOfModes(
      run,
      valuesOf(await solved(back)).map((value) => scale * value),
    )
  const last = back.nodes.findLast(({ type }) => type.startsWith('analysis.'))!
  const probes = graph.nodes
    .filter(({ type, params }) => type === 'probe.point' && /^u/.test(String(params?.quantity ?? 'u')))
    .map((probe) => ({
      ...probe,
      id: `our-${probe.id}`,
      params: { ...probe.params, name: `our ${probe.params?.name ?? 'w'}` },
    }))
  const again = await solved(
    {
      ...back,
      nodes: [...back.nodes, ...graph.nodes.filter(({ type }) => type === 'value.number'), ...probes],
      connections: [...back.connections, ...probes.map(({ id }) => ({ from: `${id}.probe`, to: `${last.id}.probes` }))],
    },
    last.id,
  )
  if (procedure === 'dynamic') {
    const readingAt = (k: number) => probes.map(({ params: { name } }) => [name.slice(4), again.path.probes[name][k]])
    return gapOfMotion(
      run,
      again.path.time!.map((time, k) => ({ time, probes: Object.fromEntries(readingAt(k)) })),
    )
  }
  const [ours, theirs] = [run, again].map(({ path }, k) => {
    const columns = probes.map(({ params: { name } }) => path.probes[k === 0 ? name.slice(4) : name])
    return path.lambda.map((_, point) => columns.map((column) => column[point]))
  })
  if (probes.length === 0) throw new Error('There is no displacement to compare.')
  // A deck that stops short is compared at its own λ, on the way up.
  const past = run.path.lambda.findIndex((value) => value >= lambda)
  const share = (lambda - run.path.lambda[past - 1]) / (run.path.lambda[past] - run.path.lambda[past - 1])
  const between = (): number[] => ours[past].map((value, k) => share * value + (1 - share) * ours[past - 1][k])
  const expected = !isShort ? ours.at(-1)! : driven ? ours[run.path.lambda.indexOf(lambda)] : between()
  return gapBetween(expected, theirs.at(-1)!) / largest(ours.flat())
}
