import * as z from 'zod/mini'
import english from 'zod/v4/locales/en.js'
import { NodeError, quote } from './fault'
import type { Graph } from './graph'

const MAX_FILE_BYTES = 256 * 2 ** 20
export const MAX_NODES = 2000

const end = z.string().check(z.regex(/^.+\.[^.]+$/s, 'Write it as "node.socket", such as "roof.mesh"'))
const optionalText = z.optional(z.string())
const position = z.tuple([z.number(), z.number()])
const length = z.number().check(z.positive())
const annotation = z.looseObject({ id: z.string(), text: z.string(), position, size: z.tuple([length, length]) })
const holds = z.optional(z.looseObject({ nodes: z.array(z.string()), annotations: z.array(z.string()) }))
const frame = z.looseObject({ ...annotation.shape, holds })

// Loose objects, so that what a plug-in or a later release adds survives a save.
const schema = z.looseObject({
  format: z.literal('equipath-graph'),
  version: z.literal(1),
  title: optionalText,
  description: optionalText,
  nodes: z.array(
    z.looseObject({
      id: z.string().check(z.minLength(1, 'It must not be empty')),
      type: z.string(),
      label: optionalText,
      position: z.optional(position),
      params: z.optional(z.record(z.string(), z.unknown())),
    }),
  ),
  connections: z._default(z.array(z.looseObject({ from: end, to: end })), []),
  notes: z.optional(z.array(annotation).check(z.maxLength(MAX_NODES))),
  frames: z.optional(z.array(frame).check(z.maxLength(MAX_NODES))),
})

/** Reads a graph from text or parsed JSON, and throws if it is malformed. What it means is left to the compiler. */
export function readGraph(source: unknown): Graph {
  const data = typeof source === 'string' ? parseJson(source) : source
  checkHeader(data)
  const parsed = schema.safeParse(data, { error: english().localeError })
  if (!parsed.success) throw malformed(parsed.error.issues[0], data)
  checkIds(parsed.data)
  return parsed.data
}

/** Call this with a file's size before reading it. */
export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) throw new Error(`The file has ${Math.ceil(bytes / 2 ** 20)} MB. The limit is 256 MB.`)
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
  if (typeof version === 'number' && version > 1) {
    throw new Error(`The graph has version ${version}, and this Equipath reads version 1. Update Equipath to open it.`)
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

function checkIds({ nodes, notes = [], frames = [] }: Graph): void {
  const seen = new Set<string>()
  for (const { id } of nodes) {
    if (seen.has(id)) throw new NodeError(id, `Two nodes have the id ${quote(id)}. Give each its own.`)
    seen.add(id)
  }
  const ids = [...notes, ...frames].map(({ id }) => id)
  const repeated = ids.find((id, index) => ids.indexOf(id) !== index)
  if (repeated !== undefined) throw new Error(`Two notes or frames have the id ${quote(repeated)}. Give each its own.`)
}
