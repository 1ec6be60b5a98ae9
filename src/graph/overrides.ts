import type { Catalogue } from './catalogue'
import { NodeError, quote, suggest } from './fault'
import { endpoint, type Graph } from './graph'
import { typesOf } from './groups/interface'
import { splitList } from './number-list'
import type { ParamSpec } from './param'

/** The graph with one parameter changed by an assignment `node.param=value`. The compiler checks the value. */
export function applyOverride(graph: Graph, assignment: string, catalogue: Catalogue): Graph {
  const [, target, text] = /^([^=]+\.[^=.]+)=(.*)$/s.exec(assignment) ?? []
  if (!target) throw new Error(`Cannot set ${quote(assignment)}. Write node.param=value, as in shell.thickness=6.35.`)
  const { node: id, socket: name } = endpoint(target.trim())
  const node = graph.nodes.find((each) => each.id === id)
  if (!node) {
    const ids = graph.nodes.map((each) => each.id)
    throw new Error(`Cannot set ${quote(target)}: there is no node ${quote(id)}. ${suggest(id, ids)}`)
  }
  const spec = typesOf(graph, catalogue).get(node.type)?.params[name]
  const wire = graph.connections.find(({ to }) => to === `${id}.${name}`)
  if (spec && wire) {
    throw new NodeError(id, `Cannot set ${name}: it is wired. Set the value of ${quote(endpoint(wire.from).node)}.`)
  }
  const changed = { ...node, params: { ...node.params, [name]: readValue(text.trim(), spec?.kind) } }
  return { ...graph, nodes: graph.nodes.map((each) => (each === node ? changed : each)) }
}

/** JSON, but a shell makes quotes and brackets awkward, so they may be left out. */
function readValue(text: string, kind: ParamSpec['kind'] | undefined): unknown {
  const json = parseOrKeep(text)
  if (kind === 'text' || kind === 'where' || kind === 'choice') return typeof json === 'string' ? json : text
  const isList = kind === 'vector' || kind === 'formulas' || kind === 'choices'
  return isList && !Array.isArray(json) ? splitList(text.replace(/^\[(.*)\]$/s, '$1')).map(parseOrKeep) : json
}

function parseOrKeep(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return text
  }
}
