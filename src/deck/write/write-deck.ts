import type { Probe } from '../../fem/output/probes'
import { catalogueOf } from '../../graph/catalogue'
import { compileGraph } from '../../graph/compile'
import type { NodeDefinition } from '../../graph/define-node'
import { faultOf } from '../../graph/fault'
import type { Graph } from '../../graph/graph'
import type { Message } from '../../graph/result'
import { loadCode } from '../../runtime/node-code'
import { actionsOf, conditionsOf } from './actions'
import { comment } from './cards'
import { dampingLines, writeDashpots } from './damping'
import { DeckMesh } from './deck-mesh'
import type { Draft } from './draft'
import { writeParts } from './elements/parts'
import { Evaluator } from './evaluator'
import { Freedoms } from './freedoms'
import { placeJoints } from './joints'
import { writeKnots } from './knots'
import { DistributedLoads, writeMasses } from './loads'
import { Materials } from './materials'
import { printedProbes, type Printed } from './probes'
import { Remarks } from './remarks'
import { scheduleOf, type Stage } from './schedule'
import { writeSprings } from './springs'
import { StandIn } from './stand-in'
import { Steps, type DeckStep } from './steps'
import { chooseAxes, holdsOf, prescribedIn, reviewKnots, withStillBodies } from './supports'

export interface DeckOptions {
  /** Whether to write the deck even if it lacks something that changes the answer. */
  readonly skipUnconverted?: boolean
  /** The id of the analysis to write, if the graph has several. */
  readonly analysis?: string
}

export interface Deck {
  readonly text: string
  readonly steps: readonly DeckStep[]
  readonly printed: readonly Printed[]
}

export interface DeckResult {
  /** Missing if a message is an error. */
  readonly deck?: Deck
  readonly messages: readonly Message[]
  /** Whether something that changes the answer has no counterpart, so that `skipUnconverted` is needed. */
  readonly isIncomplete: boolean
}

/** Writes a structural graph as an input deck for CalculiX 2.20. A fault of the graph gives a message, not an error. */
export async function deckOf(
  graph: Graph,
  nodes: readonly NodeDefinition[],
  { skipUnconverted = false, analysis }: DeckOptions = {},
): Promise<DeckResult> {
  const plan = compileGraph(graph, catalogueOf(nodes))
  const faults = plan.messages.filter(({ level }) => level === 'error')
  if (faults.length > 0) return { messages: faults, isIncomplete: false }
  await loadCode(plan.tasks)
  const remarks = new Remarks(skipUnconverted)
  try {
    const evaluator = new Evaluator(plan, remarks)
    const deck = write(evaluator, remarks, scheduleOf(evaluator, remarks, analysis))
    const { messages, isIncomplete } = remarks
    return { deck: isIncomplete && !skipUnconverted ? undefined : deck, messages, isIncomplete }
  } catch (error) {
    return { messages: [faultOf(error, null)], isIncomplete: false }
  }
}

const OVERHELD = 'A joint ties together motions that are all prescribed in some step, which CalculiX does not allow.'

function write(graph: Evaluator, remarks: Remarks, stages: readonly Stage[]): Deck {
  const standIn = new StandIn(stages[0].model.discretization)
  const mesh = new DeckMesh(standIn)
  const isNonlinear = stages.some(
    ({ path, others, motions }) =>
      path ?? motions.at(0) ?? others.some((id) => graph.params<{ lambda?: number }>(id).lambda),
  )
  const [freedoms, materials] = [new Freedoms(mesh), new Materials(mesh.names, isNonlinear)]
  const draft: Draft = {
    graph,
    remarks,
    stages,
    standIn,
    mesh,
    freedoms,
    materials,
    isNonlinear,
    offsets: new Map(),
    cards: [],
  }

  // Joints add nodes and supports turn their axes, and only then can anything be said in the deck's freedoms.
  const writeJoints = placeJoints(draft, conditionsOf(draft, stages[0].id))
  const actions = stages.map((stage) => actionsOf(draft, stage))
  const holds = withStillBodies(
    draft,
    stages.map(({ model }, k) => holdsOf(draft, model, actions[k].loading)),
  )
  chooseAxes(draft, holds.flat())
  reviewKnots(draft, holds.flat())
  const loadings = actions.map(({ loading }) => loading)
  const heated = loadings.flatMap(({ heatings }) => heatings)
  writeParts(draft, loadings)
  writeJoints()
  refuseChangedFixtures(draft)
  writeSprings(draft, actions[0])
  const distributed = new DistributedLoads(draft, writeMasses(draft, actions[0].loading))
  const moving = actions.find((_, k) => stages[k].motions.length > 0)
  if (moving) writeDashpots(draft, moving)
  const damping = moving ? dampingLines(draft, moving) : []

  const analyses = stages.flatMap(({ path, others, motions }) => [...others, ...motions, ...(path ? [path.id] : [])])
  const probes = new Set(analyses.flatMap((id) => graph.sources(id, 'probes')))
  const printed = printedProbes(
    draft,
    Array.from(probes, (id) => graph.output<Probe>(id)),
  )
  const steps = new Steps(draft, distributed, heated, printed)
  const prescribed = prescribedIn(draft, holds)
  writeKnots(draft, loadings)
  stages.forEach((stage, k) => steps.addStage({ ...stage, ...actions[k], prescribed: prescribed[k] }))

  const atRest = heated.length > 0 ? [mesh.addSet('NSET', 'all', mesh.allNumbers)] : []
  const equations = freedoms.equationLines(() => remarks.unconverted(stages[0].id, OVERHELD))
  const transforms = freedoms.transformLines()
  const lines = [
    [comment(`${graph.plan.graph.title ?? 'A model'}, written by Equipath for CalculiX`)],
    remarks.messages.flatMap(({ level, node, text }) => (level === 'warning' ? commentsOn(`${node}: ${text}`) : [])),
    mesh.lines(),
    materials.lines(),
    damping,
    ...draft.cards,
    transforms,
    equations,
    atRest.flatMap((set) => ['*INITIAL CONDITIONS, TYPE=TEMPERATURE', `${set}, 0`]),
    ...steps.cards,
  ]
  return { text: `${lines.flat().join('\n')}\n`, steps: steps.list, printed }
}

const commentsOn = (text: string): string[] =>
  (
    `Warning at ${text}`
      .replaceAll('’', "'")
      .replaceAll('λ', 'lambda')
      .match(/\S.{0,110}(?=\s|$)|\S{1,110}/g) ?? []
  ).map(comment)

/** Springs and masses are elements in a deck, and are there in all its steps. */
function refuseChangedFixtures({ graph, remarks, stages }: Draft): void {
  const FIXTURES = ['condition.spring', 'condition.foundation', 'condition.mass']
  const [first, ...later] = stages.map(({ id, model }) =>
    [...(model.past?.stages.flatMap(({ conditions }) => conditions) ?? []), ...conditionsOf({ graph }, id)]
      .map(({ source }) => source)
      .filter((source) => FIXTURES.includes(graph.typeOf(source))),
  )
  for (const own of later) {
    for (const source of [...own, ...first].filter((each) => own.includes(each) !== first.includes(each)))
      remarks.unconverted(
        source,
        'A deck cannot add or release a spring or a mass in a later step.',
        'It has those of the first stage.',
      )
  }
}
