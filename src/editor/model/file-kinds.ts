/** Tells what a file that the user opens or drops is, and says what to do with one that cannot be used. */
import { meshImport } from '../../../nodes/mesh/import'
import { isMesh } from '../../mesh/import/format'
import { definitions } from './library'

/** A parameter that takes files, and the type of its node. */
interface Reader {
  readonly type: string
  readonly param: string
  readonly accept: readonly string[]
}

const HEAD_BYTES = 4096
const GRAPH_ADDRESS = 'data:application/json,'

/** Files that users are likely to try, known by their ending or by how they begin. */
const UNREADABLE = [
  {
    ending: /\.(xls[xmb]?|ods|numbers)$/i,
    advice: 'This is a spreadsheet. Save the sheet as CSV and open that, or paste its cells into a Table node.',
  },
  {
    ending: /\.(ste?p|ige?s|brep|x_[tb]|sat|sldprt|sldasm|ipt|catpart|fcstd|3dm|geo)$/i,
    start: /^\s*ISO-10303-21/,
    advice:
      'This is CAD geometry, which has no elements. Mesh it, for instance in Gmsh, and open the .msh or .inp file.',
  },
  { ending: /\.dwg$/i, advice: 'This is a binary drawing. Save its outline as DXF, and open that.' },
  { ending: /\.(zip|gz|tgz|7z|rar|tar)$/i, advice: 'This is an archive. Unpack it, and open the files in it.' },
]

function readers(): Reader[] {
  return definitions.flatMap(({ type, params }) =>
    Object.entries(params).flatMap(([param, spec]) =>
      spec.kind === 'file' ? { type, param, accept: spec.accept } : [],
    ),
  )
}

const accepts = ({ accept }: Reader, name: string): boolean =>
  accept.some((ending) => name.toLowerCase().endsWith(ending))

const headOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes.subarray(0, HEAD_BYTES))

/** The text of the graph, if the file is a report or is meant as a graph file. */
export function graphIn(name: string, bytes: Uint8Array): string | undefined {
  const head = headOf(bytes)
  if (/^\s*<(!doctype html|html)/i.test(head)) return graphOfReport(new TextDecoder().decode(bytes))
  // A user's own node may read JSON too.
  const claimed = readers().some((reader) => accepts(reader, name))
  const isGraph = /^\s*\{/.test(head) && head.includes('"equipath-graph"')
  return isGraph || (!claimed && (/^\s*\{\s*"/.test(head) || /\.json$/i.test(name)))
    ? new TextDecoder().decode(bytes)
    : undefined
}

/** `preferred` is the type of the node that the file was dropped on. It takes what no other is known to read. */
export function readerOf(name: string, bytes: Uint8Array, preferred?: string): Reader {
  const all = readers()
  const own = all.find(({ type }) => type === preferred)
  const fits = (reader: Reader): boolean => accepts(reader, name)
  if (own && fits(own)) return own
  const reader = all.find(({ type }) => type === meshImport.type && isMesh(bytes)) ?? all.find(fits)
  if (reader) return reader
  const known = UNREADABLE.find(({ ending, start }) => ending.test(name) || start?.test(headOf(bytes)))
  if (known) throw new Error(known.advice)
  if (own) return own
  const endings = all.flatMap(({ accept }) => accept).join(', ')
  throw new Error(`This is not a graph (.json), a report (.html), or a mesh or table that can be read (${endings}).`)
}

/** A parsed document runs no script and loads nothing. */
function graphOfReport(html: string): string {
  const link = new DOMParser().parseFromString(html, 'text/html').querySelector(`a[download][href^="${GRAPH_ADDRESS}"]`)
  const address = link?.getAttribute('href')
  if (!address) throw new Error('This web page holds no graph. Open a graph file, or a report that Share made.')
  try {
    return decodeURIComponent(address.slice(GRAPH_ADDRESS.length))
  } catch {
    throw new Error('The graph in this report is damaged. Ask for the report again, or for the graph file.')
  }
}
