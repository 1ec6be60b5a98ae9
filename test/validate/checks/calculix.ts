import { builtinNodes } from '../../../nodes'
import { deckOf, type Deck } from '../../../src/deck/write/write-deck'
import type { Graph } from '../../../src/graph/graph'
import type { Run } from '../../../src/graph/result'
import { hasCalculix, NO_CALCULIX, readingOf, solveDeck } from '../calculix'
import { figure, gapBetween, plotOf, readingsOf } from '../compare'
import { rounded } from '../draw'
import { idsGiving, node, toGraph, type Sketch } from '../sketch'
import { ANM, bucklingOf, modelOf, pathOf, probesOf, type Specimen } from '../specimen'
import { Failure, NotApplicable, type Check, type Trial } from '../trial'

const TOLERANCE = 0.02
/** On the last mesh, the two may still be closing in by this factor. A clamp of CalculiX's does so at first order. */
const LEAST_GAIN = 1.5
/** A path costs ten times as much as the others. Buckling is for the families that buckle, and else linear. */
const TURNS = ['linear', 'modes', 'buckling', 'path', 'linear', 'modes', 'buckling', 'buckling']
/** The unknowns up to which CalculiX can follow a path twice refined in about a minute. */
const LARGEST_PATH = 1500
const FLOWS = /cavity|channel|box|poiseuille/

/** A structure that carries a prestress or a natural curvature has no linear theory in CalculiX. */
const isStressed = ({ nodes }: Specimen): boolean =>
  Object.values(nodes).some(({ params }) => params.prestress || params.cable || params.natural === 'curvature')

/** CalculiX solves the deck that we write, on finer and finer meshes until it agrees. The analysis changes in turn. */
export const calculix: Check = {
  name: 'calculix',
  weight: 1,
  isOutside: true,
  suits: ({ name, traits }) => traits.includes('meshed') && !FLOWS.test(name),
  async run(specimen, trial) {
    if (!hasCalculix) throw new NotApplicable(NO_CALCULIX)
    const [kind, sketch] = await analysisOf(specimen, trial)
    const gaps: number[] = []
    for (const refine of [0, 1, 2]) {
      const fine = { ...sketch, model: node('model.assemble', { refine }) }
      const run = await trial.solve(kind, fine)
      const graph = toGraph(fine)
      const { deck, messages, isIncomplete } = await deckOf(graph, builtinNodes)
      if (isIncomplete) return 'the deck is refused for what has no counterpart'
      if (!deck) throw new Failure('no deck is written', messages[0].text)
      const isWarned = messages.some(
        ({ node, level }) => level === 'warning' && idsGiving(fine, 'part').includes(node!),
      )
      const gap = await gapTo(run, graph, deck, specimen.size)
      if (gap <= TOLERANCE) return `agrees on ${kind}`
      if (isWarned && refine > 0) return 'differs, and the deck warns of its elements'
      gaps.push(gap)
    }
    if (gaps[2] <= 3 * TOLERANCE && LEAST_GAIN * gaps[2] <= gaps[1]) return 'still converging on the finest mesh'
    throw new Failure(`CalculiX disagrees on ${kind}`, `the gaps are ${gaps.map(figure).join(', ')}`)
  },
}

async function analysisOf(specimen: Specimen, trial: Trial): Promise<[kind: string, Sketch]> {
  const turn = isStressed(specimen) ? 'path' : TURNS[trial.serial % TURNS.length]
  if (turn === 'modes')
    return ['frequencies', { ...modelOf(specimen), modes: node('analysis.vibration', { count: 2 }) }]
  if (turn === 'buckling' && trial.traits.includes('buckles')) return ['buckling', bucklingOf(specimen)]
  const linear = { ...modelOf(specimen), ...probesOf(specimen), linear: node('analysis.linear') }
  const isLarge = async (): Promise<boolean> => (await trial.solve('linear', linear)).unknowns > LARGEST_PATH
  if (!isStressed(specimen) && (turn !== 'path' || (await isLarge()))) return ['the linear response', linear]
  // At a given load, the state near a critical point is too sensitive to compare.
  const { path, events } = await trial.solve('anm', pathOf(await trial.withinTheory(specimen), ANM))
  const target = rounded((events.at(0)?.lambda ?? path.lambda.at(-1)!) / 2)
  return ['a path', pathOf({ ...specimen, goal: { target, control: 'load' } }, ANM)]
}

async function gapTo(run: Run, graph: Graph, deck: Deck, size: number): Promise<number> {
  const answer = await solveDeck(deck)
  if (answer.failure) throw new Failure('CalculiX does not solve the deck', answer.failure)
  if (run.kind !== 'modes') {
    const place = plotOf(run, 1e-9 * size)
    return gapBetween(place(readingsOf(run).at(-1)!), place(readingOf(graph, deck, answer)))
  }
  const ratios = run.modes.map((mode, k) =>
    'lambda' in mode
      ? (deck.steps.at(-1)!.lambda * answer.bucklingFactors[k]) / mode.lambda
      : answer.frequencies[k] / mode.frequency,
  )
  return Math.max(...ratios.map((ratio) => Math.abs(ratio - 1)))
}
