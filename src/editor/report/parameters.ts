import { storedParams } from '../../graph/catalogue'
import { compileGraph, type Task } from '../../graph/compile'
import type { Graph } from '../../graph/graph'
import { dimensionOf, paramTitle, type ParamSpec } from '../../graph/param'
import { unitOf } from '../../graph/units/systems'
import { socketsOfParam } from '../../graph/wiring'
import { catalogue } from '../model/library'
import { paramText } from '../model/param-text'
import { element, table } from './html'

/** A longer text, such as a table of measurements, would fill pages. */
const MAX_LINES = 12

export interface Lookup {
  titleOf(id: string): string
  /** What a number or a list gave in the run. */
  valuesOf(id: string): readonly number[] | undefined
}

/** The values that the run used. A parameter with a wire shows what came through it, and not what is stored. */
export function parameterTable(graph: Graph, lookup: Lookup): Element[] {
  const plan = compileGraph(graph, catalogue)
  const tasks = new Map(plan.tasks.map((task) => [task.node, task]))
  const rows = plan.graph.nodes.flatMap((node) => {
    const settings = settingsOf(tasks.get(node) as Task, graph.units, lookup)
    const list = settings.map((setting) => element('span', { class: 'setting' }, setting))
    return list.length > 0 ? [[lookup.titleOf(node.id), element('div', {}, ...list)]] : []
  })
  return table(['Node', 'Values'], rows)
}

function settingsOf({ node, sources, params }: Task, units: string | undefined, lookup: Lookup): string[] {
  const definition = catalogue.get(node.type)
  const stored = definition ? storedParams(node, definition) : (node.params ?? {})
  const wireText = (socket: string): string | undefined => {
    const [source] = definition && Object.hasOwn(definition.inputs, socket) ? [] : (sources.get(socket) ?? [])
    return source && `${paramText(lookup.valuesOf(source) ?? 'unknown')} (from ${lookup.titleOf(source)})`
  }
  return Object.entries(stored).flatMap(([name, written]) => {
    const spec = definition?.params[name]
    const sockets = socketsOfParam(name, spec)
    const value = Array.isArray(written) ? written.map((item, i) => wireText(sockets[i]) ?? item) : written
    const text = wireText(name) ?? storedText(value, params[name], spec)
    const unit = spec && unitOf(units, dimensionOf(spec, stored))
    return text === '' ? [] : [`${paramTitle(name, spec)}${unit ? ` [${unit}]` : ''} = ${text}`]
  })
}

function storedText(stored: unknown, evaluated: unknown, spec?: ParamSpec): string {
  if (spec?.kind === 'file') return (stored as { name?: string }).name ?? paramText(stored)
  const text = paramText(stored)
  const lines = text.trim().split('\n').length
  if (lines > MAX_LINES) return `${lines} lines, which are in the graph file`
  if (typeof evaluated === 'number' && typeof stored === 'string')
    return `${text} = ${paramText(Number(evaluated.toPrecision(7)))}`
  return Array.isArray(stored) ? `(${text})` : text
}
