import { builtinNodes } from '../../../nodes'
import type { NodeDefinition } from '../../../src/graph/define-node'
import type { ParamSpec } from '../../../src/graph/param'
import type { Result } from '../../../src/graph/result'
import type { Draw } from '../draw'
import { definitionOf, idsGiving, insertAfter, node, typesGiving, type Params, type Sketch } from '../sketch'
import { modelOf, probesOf, withCells, type Specimen } from '../specimen'
import { Failure, type Check } from '../trial'

/** In this many rounds, each type of node meets each host. */
export const ROUNDS = 8

/** A host reaches its target in a few steps. This ends a path that the tried node has made a hard one. */
const SHORT = { maxSteps: 30 }

/** A few steps, over about the period of a solid host. */
const BRIEF = { duration: 1e-5, step: 2e-6 }
/** The same for any integrator: an explicit step must be shorter than a wave takes to cross a cell. */
const BRIEFEST = { duration: 1e-8, step: 2e-9 }

/** Meshes stay coarse, and no path is told to set off away from its target. */
const FIXED: Params = { ...SHORT, refinement: 1, reverse: false }

/** These change the model, which may then have no equilibrium at the target. Any other node must leave it solvable. */
const MODEL_SOCKETS = ['mesh', 'material', 'part', 'condition', 'model']

/** The program's own messages are sentences. Those of the engine and of libraries are not, or name its values. */
const isRaw = (text: string): boolean =>
  !/[.?]$/.test(text) || /\b(undefined|null|NaN|Infinity)\b|\[object|is not (a function|iterable)/.test(text)

/** The default, or something else that the parameter allows. Hosts are of unit size, and a load of 1e-3 is mild. */
function valueOf(spec: ParamSpec, draw: Draw): unknown {
  if (spec.kind === 'boolean') return draw.pick([spec.default, !spec.default])
  if (spec.kind === 'choice') return draw.pick([spec.default, ...spec.options])
  if (spec.kind === 'choices') return spec.options.filter(() => draw.flag())
  if (spec.kind === 'where') return draw.pick(['x == 1', 'all', 'near(1, 1, 0)', spec.default])
  if ((spec.kind === 'vector' || spec.kind === 'formulas') && spec.default.every((value) => value === 0))
    return spec.default.map(() => draw.pick([0, 1e-3, -1e-3]))
  if (spec.kind === 'number' && spec.default === 0 && !spec.integer) return draw.pick([0.5, 0])
  return spec.default
}

function paramsOf({ type, params }: NodeDefinition, draw: Draw): Params {
  // The default outline is 200 long, so cells of size 0.5 would make a million unknowns.
  const own: Params | undefined = { 'mesh.outline': { size: 0 }, 'analysis.transient': BRIEF }[type]
  const fixed: Params = { ...FIXED, ...own }
  const drawn = Object.entries(params).map(([name, spec]) => [name, fixed[name] ?? valueOf(spec, draw)] as const)
  return Object.fromEntries(drawn.filter(([name, value]) => value !== params[name].default))
}

const takes = ({ inputs }: NodeDefinition, socket: string): string | undefined =>
  Object.keys(inputs).find((name) => inputs[name].socket.name === socket)

/** A node under this id, after whatever it needs and the sketch lacks. */
function withSources(sketch: Sketch, id: string, definition: NodeDefinition, params: Params = {}): Sketch {
  let added: Sketch = {}
  for (const { socket, arity } of Object.values(definition.inputs)) {
    if (['optional', 'any'].includes(arity) || idsGiving({ ...sketch, ...added }, socket.name).length > 0) continue
    const source = definitionOf({ type: typesGiving(socket.name)[0] })
    added = { ...added, ...withSources({ ...sketch, ...added }, `${id}-${socket.name}`, source) }
  }
  return { ...added, [id]: node(definition.type, params) }
}

/** Wires a node into a sketch by its sockets alone, so that a new type of node needs nothing here. */
function graft(sketch: Sketch, id: string, definition: NodeDefinition, draw: Draw): Sketch {
  const socket = definition.output.name
  const params = paramsOf(definition, draw)
  const ids = Object.keys(sketch)
  const user = socket === 'runs' ? undefined : ids.findLast((each) => takes(definitionOf(sketch[each]), socket))
  if (user) {
    const before = ids.slice(0, ids.indexOf(user))
    const earlier = Object.fromEntries(before.map((each) => [each, sketch[each]]))
    const added = withCells(withSources(earlier, id, definition, params), () => 2)
    const input = takes(definitionOf(sketch[user]), socket)!
    const { wires } = sketch[user]
    const isObvious = !wires[input] && definitionOf(sketch[user]).inputs[input].arity !== 'optional'
    const wired = { ...sketch[user], wires: { ...wires, [input]: [...(wires[input] ?? []), id] } }
    return insertAfter(isObvious ? sketch : { ...sketch, [user]: wired }, before.at(-1)!, added)
  }
  const grown = { ...sketch, ...withSources(sketch, id, definition, params) }
  if (socket === 'value') return { ...grown, swept: node('analysis.path', SHORT, { target: [id] }) }
  const users = builtinNodes.filter((each) => takes(each, socket))
  if (users.length === 0) return grown
  const chosen = draw.pick(users)
  return { ...grown, ...withSources(grown, `${id}-user`, chosen, chosen.type === 'analysis.transient' ? BRIEFEST : {}) }
}

function hostOf(specimen: Specimen, moves: boolean, tried: NodeDefinition): Sketch {
  const motion = node('analysis.transient', tried.output.name === 'integrator' ? BRIEFEST : BRIEF)
  return {
    ...modelOf(specimen),
    ...probesOf(specimen),
    newton: node('solver.newton'),
    ...(moves ? { motion } : { path: node('analysis.path', SHORT) }),
  }
}

function judge({ outcome, messages, runs }: Result, { type, output }: NodeDefinition): string {
  const raw = messages.find(({ level, node, text }) => level === 'error' && (node === null || isRaw(text)))
  if (raw) throw new Failure('a raw error', `${type}: ${raw.text}`)
  const numbers = runs.flatMap(({ path, modes }) => [
    path.lambda,
    ...Object.values(path.probes),
    ...modes.map(Object.values),
  ])
  if (!numbers.flat().every(Number.isFinite)) throw new Failure('a result is not finite', type)
  if (outcome === 'complete') return 'works'
  if (outcome === 'invalid') return 'refused by name'
  if (outcome === 'not-converged' && MODEL_SOCKETS.includes(output.name))
    return 'the changed model fails, with a reason'
  const failed = runs.find(({ status }) => status !== 'converged')
  // The hosts flow at Reynolds numbers near 10, far below any Hopf point, so a search that found one would be wrong.
  if (type === 'analysis.hopf' && /oscillation/.test(failed?.reason ?? '')) return 'finds no Hopf point, and says so'
  throw new Failure('neither works nor is refused', `${type}: ${failed?.reason ?? outcome}`)
}

/** The types of node take turns, so each meets each host. */
export const catalogue: Check = {
  name: 'catalogue',
  weight: Math.ceil(builtinNodes.length / ROUNDS),
  suits: ({ traits }) => traits.includes('host'),
  async run(specimen, trial) {
    const definition = builtinNodes[trial.serial % builtinNodes.length]
    const host = hostOf(specimen, trial.traits.includes('moves'), definition)
    return judge(await trial.run('graph', graft(host, 'tried', definition, trial.draw)), definition)
  },
}
