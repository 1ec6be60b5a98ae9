import * as z from 'zod/mini'
import english from 'zod/v4/locales/en.js'
import { NodeError, quote } from './fault'
import { checkFileSize } from './file-size'
import { groupsOf, MAX_NODES, type Graph, type Level } from './graph'

const end = z.string().check(z.regex(/^.+\.[^.]+$/s, 'Write it as "node.socket", such as "roof.mesh"'))
const optionalText = z.optional(z.string())
const position = z.tuple([z.number(), z.number()])
const length = z.number().check(z.positive())
const annotation = z.looseObject({ id: z.string(), text: z.string(), position, size: z.tuple([length, length]) })
const holds = z.optional(z.looseObject({ nodes: z.array(z.string()), annotations: z.array(z.string()) }))
const frame = z.looseObject({ ...annotation.shape, holds })

const name = z.string().check(z.minLength(1, 'It must not be empty'))
const portName = z.string().check(z.regex(/^[^.[\]]+$/, 'It must not be empty, or hold a dot or square brackets'))
const ports = z._default(z.record(portName, z.array(end).check(z.minLength(1))), {})

// Loose objects, so that what a plug-in or a later release adds survives a save.
const level = {
  nodes: z.array(
    z.looseObject({
      id: name,
      type: z.string(),
      label: optionalText,
      position: z.optional(position),
      params: z.optional(z.record(z.string(), z.unknown())),
    }),
  ),
  connections: z._default(z.array(z.looseObject({ from: end, to: end })), []),
  notes: z.optional(z.array(annotation).check(z.maxLength(MAX_NODES))),
  frames: z.optional(z.array(frame).check(z.maxLength(MAX_NODES))),
}
const group = z.looseObject({ name, description: optionalText, inputs: ports, params: ports, outputs: ports, ...level })
const header = { format: z.literal('equipath-graph'), title: optionalText, description: optionalText }

// Format 1 has no groups, so there a field of that name is somebody else's.
const schema = z.discriminatedUnion(
  'version',
  [
    z.looseObject({ ...header, version: z.literal(1), ...level }),
    z.looseObject({
      ...header,
      version: z.literal(2),
      ...level,
      groups: z.optional(z.array(group).check(z.maxLength(MAX_NODES))),
    }),
  ],
  'It must be 1 or 2',
)

/** Reads a graph from text or parsed JSON, and throws if it is malformed. What it means is left to the compiler. */
export function readGraph(source: unknown): Graph {
  const data = typeof source === 'string' ? parseJson(source) : source
  checkHeader(data)
  const parsed = schema.safeParse(data, { error: english().localeError })
  if (!parsed.success) throw malformed(parsed.error.issues[0], data)
  const graph = parsed.data as Graph
  const groups = groupsOf(graph)
  for (const each of [graph, ...groups]) checkIds(each)
  const repeated = repeatedIn(groups.map(({ name }) => name))
  if (repeated !== undefined) throw new Error(`Two groups have the name ${quote(repeated)}. Give each its own.`)
  return graph
}

function parseJson(source: string): unknown {
  checkFileSize(source.length)
  const text = source.replace(/^\uFEFF/, '')
  if (text.trim() === '') throw new Error('The file is empty. Choose a saved graph.')
  if (text.slice(0, 8).includes('\0')) throw new Error('The file is not UTF-8 text. Save it again in that encoding.')
  try {
    return JSON.parse(text)
  } catch (error) {
    const reason = (error as SyntaxError).message.replace(/\s+/g, ' ')
    const [, cause, position] = /^(.*?)(?: in JSON)? at position (\d+)/.exec(reason) ?? []
    const line = position ? ` at line ${text.slice(0, Number(position)).split('\n').length}` : ''
    throw new Error(`The file is not valid JSON${line}: ${cause ?? reason}. Check its commas, quotes and brackets.`, {
      cause: error,
    })
  }
}

function checkHeader(data: unknown): asserts data is Record<string, unknown> {
  const { format, version, nodes } = Object(data) as Record<string, unknown>
  if (format === 'equipath-result') throw new Error('This is a result, not a graph. Choose the graph that gave it.')
  if (format !== 'equipath-graph')
    throw new Error('This is not an Equipath graph: it lacks "format": "equipath-graph".')
  if (typeof version === 'number' && version > 2) {
    throw new Error(
      `The graph has version ${version}, and this Equipath reads versions 1 and 2. Update Equipath to open it.`,
    )
  }
  if (Array.isArray(nodes) && nodes.length > MAX_NODES) {
    throw new Error(`The graph has ${nodes.length.toLocaleString('en')} nodes. The limit is 2,000.`)
  }
}

function malformed({ path, message }: z.core.$ZodIssue, data: Record<string, unknown>): Error {
  const text = `The file is malformed at ${z.core.toDotPath(path)}. ${message}.`
  const [list, index] = path
  const id: unknown = list === 'nodes' && Array.isArray(data.nodes) ? data.nodes[Number(index)]?.id : undefined
  return typeof id === 'string' && id !== '' ? new NodeError(id, text) : new Error(text)
}

function checkIds({ nodes, notes = [], frames = [] }: Level): void {
  const seen = new Set<string>()
  for (const { id } of nodes) {
    if (seen.has(id)) throw new NodeError(id, `Two nodes have the id ${quote(id)}. Give each its own.`)
    seen.add(id)
  }
  const repeated = repeatedIn([...notes, ...frames].map(({ id }) => id))
  if (repeated !== undefined) throw new Error(`Two notes or frames have the id ${quote(repeated)}. Give each its own.`)
}

const repeatedIn = (names: readonly string[]): string | undefined => names.find((name, i) => names.indexOf(name) !== i)
