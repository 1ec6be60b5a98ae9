import { readdirSync, readFileSync } from 'node:fs'
import { builtinNodes } from '../../nodes'
import { catalogueOf } from '../../src/graph/catalogue'
import { endpoint, type Graph } from '../../src/graph/graph'
import { applyOverride } from '../../src/graph/overrides'
import { readGraph } from '../../src/graph/read-graph'

export const EXAMPLES = readdirSync('graphs', { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.json'))
  .map((name) => name.slice(0, -5).replace('\\', '/'))

export const exampleNamed = (name: string): Graph => readGraph(readFileSync(`graphs/${name}.json`, 'utf8'))

/** The examples that get no deck, with what the user is told. */
export const REFUSED: Readonly<Record<string, RegExp>> = {
  ...Object.fromEntries(
    ['cavity', 'cylinder-flow', 'duct', 'paper-table-6', 'step', 'sudden-expansion', 'starts/flow'].map((name) => [
      name,
      /a flow/,
    ]),
  ),
  ...Object.fromEntries(
    [
      'bilayer',
      'clothoid',
      'flagellum',
      'knot',
      'michell-ring',
      'plectoneme',
      'sag-free',
      'snake',
      'spectral-pulse',
    ].map((name) => [name, /no counterpart/]),
  ),
  shooting: /this analysis/,
  equations: /without a mesh/,
  'spring-and-wall': /without a mesh/,
  'plastic-column': /this analysis/,
  'sandwich-beam': /this analysis/,
  flag: /a flow/,
  'tube-on-spring': /this analysis/,
  'vortex-street': /a flow/,
  'vortex-shedding': /this analysis/,
  'strip-on-plane': /smoothed contact/,
  'writhing-curved': /natural curvature/,
  'writhing-straight': /no arc length/,
}

/** These get a deck and a warning, and CalculiX does not give what they show. */
export const BEYOND_CALCULIX: Readonly<Record<string, RegExp>> = {
  'heated-plate': /cannot leave a path/,
  'rod-roll-up': /may not converge/,
}

interface Setting {
  /** As for --set: a mesh that is fine enough, or one value of a sweep. */
  readonly set?: readonly string[]
  /** Whether the deck stops short of the target, since the path turns back. */
  readonly isShort?: boolean
  /** Lengthens our path, where CalculiX is driven to a displacement that takes a higher load. */
  readonly beyond?: string
  /** What the reader refuses in the deck. */
  readonly unread?: RegExp
  /** Set if DKT's moderate rotations no longer hold to 2 %, so that element.shell takes its place. */
  readonly isExact?: boolean
  /** Set if the branches cannot be compared, so that their buckling load is. */
  readonly buckles?: boolean
  /** The place of a displacement to compare, if the example reads none. */
  readonly probe?: readonly number[]
}

export const SETTINGS: Readonly<Record<string, Setting>> = {
  'anm-variants': { isShort: true },
  balloon: { isShort: true },
  'buckled-arch': { set: ['mesh.nx=48'] },
  // Without Poisson's ratio, the knots that a motion gets in CalculiX are not too stiff.
  'dynamic-snap': { set: ['material.poisson=0', 'motion.duration=0.15', 'motion.step=0.005'] },
  'ground-motion': { set: ['concrete.poisson=0', 'members.cellsPerMember=4', 'motion.duration=0.4'] },
  'starts/motion': { set: ['steel.poisson=0', 'motion.duration=0.15', 'motion.step=0.001'] },
  'shaken-beam': { set: ['aluminium.poisson=0', 'motion.duration=0.002', 'motion.step=0.00005'] },
  'cut-out-cylinder': { isExact: true },
  elastica: { buckles: true },
  'heavy-column': { buckles: true },
  'imperfect-panel': { isShort: true },
  'knock-down': { set: ['seeds.count=1', 'path.target=0.5'] },
  'plate-with-hole': { probe: [300, 100, 0] },
  'pullout-cylinder': { beyond: 'path.target=1.5' },
  'reduced-basis': { isShort: true },
  'roof-search': { isShort: true },
  'roof-sweep': { isShort: true },
  'softening-foundation': { set: ['path.target=0.4'], unread: /SPRING/ },
  'starts/shell-buckling': { set: ['pressure.follower=false'] },
  'ultimate-strength': { set: ['path.target=2'] },
  'whole-roof': { set: ['model.refine=1'] },
  'thin-roof': { isShort: true },
}

/** Without its plots, and with the first of its solvers. A study of a solver becomes the path that it lies on. */
export function prepared(name: string, ...more: string[]): Graph {
  const { set = [], buckles, probe, isExact } = SETTINGS[name] ?? {}
  const graph = [...set, ...more].reduce(
    (before, each) => applyOverride(before, each, catalogueOf(builtinNodes)),
    exampleNamed(name),
  )
  const isStudy = (type: string): boolean => ['analysis.correct', 'analysis.step'].includes(type)
  const first = graph.nodes.find(({ type }) => type.startsWith('analysis.'))!
  const isNew = buckles ?? isStudy(first.type)
  const nodes = graph.nodes
    .filter(({ type }) => !type.startsWith('plot.') && !(isNew && /^(analysis|solver|accelerator|linear)\./.test(type)))
    .map((node) =>
      node.type === 'value.list' ? { ...node, params: { ...node.params, values: firstOf(node.params?.values) } } : node,
    )
    .map((node) => (isExact && node.type === 'element.dkt' ? { ...node, type: 'element.shell' } : node))
  const ids = new Set(nodes.map(({ id }) => id))
  const connections = graph.connections.filter(
    ({ from, to }) => ids.has(endpoint(from).node) && ids.has(endpoint(to).node),
  )
  const wiresOf = (input: string) => graph.connections.filter(({ to }) => to === `${first.id}.${input}`)
  if (buckles) {
    nodes.push({ id: first.id, type: 'analysis.buckling', params: { count: 1 } })
    connections.push(...wiresOf('model'))
  } else if (isNew) {
    const { until = 'lambda', target } = first.params ?? {}
    nodes.push({ id: 'by', type: 'solver.anm' }, { id: first.id, type: 'analysis.path', params: { until, target } })
    connections.push(...wiresOf('model'), ...wiresOf('probes'), { from: 'by.solver', to: `${first.id}.solvers` })
  }
  if (probe) {
    nodes.push({ id: 'added', type: 'probe.point', params: { name: 'u', at: probe, quantity: 'ux' } })
    connections.push({ from: 'added.probe', to: `${first.id}.probes` })
  }
  return { ...graph, nodes, connections }
}

const firstOf = (values: unknown): string => String(values).split(',')[0]
