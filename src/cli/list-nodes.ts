import type { NodeDefinition } from '../graph/define-node'
import { quote, suggest } from '../graph/fault'
import type { ParamSpec } from '../graph/param'
import type { Arity } from '../graph/socket'
import { nodesWith } from './load-graph'
import { printLines, table, toJson } from './terminal'

const ARITY_TEXT: Record<Arity, string> = {
  one: 'one wire',
  optional: 'at most one wire',
  many: 'one wire or more',
  any: 'any number of wires',
}

export async function listNodes(
  type: string | undefined,
  { json, nodes }: { json?: boolean; nodes?: string[] },
): Promise<void> {
  const definitions = await nodesWith(nodes)
  const chosen = type === undefined ? definitions : [findNode(type, definitions)]
  if (json) process.stdout.write(toJson(chosen.map(asData)))
  else if (type !== undefined) printLines(process.stdout, chosen.flatMap(manual))
  else printLines(process.stdout, table(chosen.map((node) => [node.type, node.title, node.summary])))
}

function findNode(type: string, definitions: readonly NodeDefinition[]): NodeDefinition {
  const found = definitions.find((node) => node.type === type)
  if (found) return found
  const types = definitions.map((node) => node.type)
  throw new Error(`Unknown node type ${quote(type)}. ${suggest(type, types)}`)
}

function asData({ type, title, summary, source, inputs, params, output }: NodeDefinition): object {
  const sockets = Object.entries(inputs).map(([name, { socket, arity }]) => [name, { socket: socket.name, arity }])
  return { type, title, summary, source, inputs: Object.fromEntries(sockets), output: output.name, params }
}

function manual({ type, title, summary, source, inputs, params, output }: NodeDefinition): string[] {
  const section = (heading: string, rows: string[][]): string[] =>
    rows.length > 0 ? ['', heading, ...table(rows).map((line) => `  ${line}`)] : []
  const inputRows = Object.entries(inputs).map(([name, { socket, arity }]) => [name, socket.name, ARITY_TEXT[arity]])
  const paramRows = Object.entries(params).map(([name, spec]) => [name, JSON.stringify(spec.default), meaning(spec)])
  return [
    `${type}: ${title}`,
    summary,
    ...(source ? [`Source: ${source}`] : []),
    ...section('Inputs', inputRows),
    ...section('Output', [[output.name]]),
    ...section('Parameters, with their defaults', paramRows),
  ]
}

function meaning(spec: ParamSpec): string {
  if ('options' in spec) return `${spec.help} (${spec.options.join(', ')})`
  return 'dimension' in spec ? `${spec.help} [${spec.dimension}]` : spec.help
}
