import { storedParams } from '../../graph/catalogue'
import { evaluateParam } from '../../graph/evaluate-param'
import { endpoint, type Graph, type GraphNode } from '../../graph/graph'
import type { ParamSpec } from '../../graph/param'
import { catalogue } from '../model/library'
import { paramText, paramWords } from '../model/param-text'
import { element, table } from './html'

/** A longer text, such as a table of measurements, would fill pages. */
const MAX_LINES = 12

export interface Lookup {
  titleOf(id: string): string
  /** What a number or a list gave in the run. */
  valuesOf(id: string): readonly number[] | undefined
}

/** The values that the run used. A parameter with a wire shows what came through it, and not what is stored. */
export function parameterTable({ nodes, connections }: Graph, lookup: Lookup): Element[] {
  const sources = new Map(connections.map(({ from, to }) => [to, endpoint(from).node]))
  const rows = nodes.flatMap((node) => {
    const settings = settingsOf(node, (name) => sources.get(`${node.id}.${name}`), lookup)
    const list = settings.map((setting) => element('span', { class: 'setting' }, setting))
    return list.length > 0 ? [[lookup.titleOf(node.id), element('div', {}, ...list)]] : []
  })
  return table(['Node', 'Values'], rows)
}

function settingsOf(node: GraphNode, sourceOf: (name: string) => string | undefined, lookup: Lookup): string[] {
  const definition = catalogue.get(node.type)
  const stored = Object.entries(definition ? storedParams(node, definition) : (node.params ?? {}))
  return stored.flatMap(([name, value]) => {
    const source = definition && Object.hasOwn(definition.inputs, name) ? undefined : sourceOf(name)
    const text =
      source === undefined
        ? storedText(name, value, definition?.params[name])
        : `${paramText(lookup.valuesOf(source) ?? 'unknown')} (from ${lookup.titleOf(source)})`
    return text === '' ? [] : [`${paramWords(name)} = ${text}`]
  })
}

function storedText(name: string, stored: unknown, spec?: ParamSpec): string {
  if (spec?.kind === 'file') return (stored as { name?: string }).name ?? paramText(stored)
  const text = paramText(stored)
  const lines = text.trim().split('\n').length
  if (lines > MAX_LINES) return `${lines} lines, which are in the graph file`
  if (spec?.kind === 'number' && typeof stored === 'string') return text + formulaValue(name, stored, spec)
  return Array.isArray(stored) ? `(${text})` : text
}

function formulaValue(name: string, formula: string, spec: ParamSpec): string {
  try {
    return ` = ${paramText(Number(Number(evaluateParam(name, spec, formula)).toPrecision(7)))}`
  } catch {
    // The report lists this error among its messages.
    return ''
  }
}
