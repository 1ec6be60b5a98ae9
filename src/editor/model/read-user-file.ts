/** Tells what a file that the user opens or drops is, and says what to do with one that cannot be used. */
import { isMesh, meshImport } from '../../../nodes/mesh/import'
import type { EmbeddedFile } from '../../graph/embedded-file'
import { checkFileSize } from '../../graph/read-graph'
import { definitions } from './library'
import { embed } from './user-files'

/** A parameter that takes files, and the type of its node. */
interface Reader {
  readonly type: string
  readonly param: string
  readonly accept: readonly string[]
}

export type UserFile = { readonly graph: string } | (Reader & { readonly file: EmbeddedFile })

const HEAD_BYTES = 4096
const GRAPH_ADDRESS = 'data:application/json,'

/** Files that users are likely to try, known by their ending or by how they begin. */
const UNREADABLE = [
  {
    ending: /\.(xls[xmb]?|ods|numbers)$/i,
    advice: 'This is a spreadsheet. Save the sheet as CSV and open that, or paste its cells into a Table node.',
  },
  {
    ending: /\.(ste?p|ige?s|brep|x_[tb]|sat|sldprt|sldasm|ipt|catpart|fcstd|3dm|dwg|dxf|geo)$/i,
    start: /^\s*ISO-10303-21/,
    advice:
      'This is CAD geometry, which has no elements. Mesh it, for instance in Gmsh, and open the .msh or .inp file.',
  },
  { ending: /\.(zip|gz|tgz|7z|rar|tar)$/i, advice: 'This is an archive. Unpack it, and open the files in it.' },
]

function readers(): Reader[] {
  return definitions.flatMap(({ type, params }) =>
    Object.entries(params).flatMap(([param, spec]) =>
      spec.kind === 'file' ? { type, param, accept: spec.accept } : [],
    ),
  )
}

/** `preferred` is the type of the node that the file was dropped on. It takes what no other is known to read. */
export async function readUserFile(file: File, preferred?: string): Promise<UserFile> {
  checkFileSize(file.size)
  const bytes = new Uint8Array(await file.arrayBuffer())
  const head = new TextDecoder().decode(bytes.subarray(0, HEAD_BYTES))
  const isJson = /^\s*\{/.test(head)
  if (isJson && head.includes('"equipath-graph"')) return { graph: await file.text() }
  if (/^\s*<(!doctype html|html)/i.test(head)) return { graph: graphOfReport(await file.text()) }

  const all = readers()
  const own = all.find(({ type }) => type === preferred)
  const fits = ({ accept }: Reader): boolean => accept.some((ending) => file.name.toLowerCase().endsWith(ending))
  const byContent = all.find(({ type }) => type === meshImport.type && isMesh(bytes))
  const reader = own && fits(own) ? own : (byContent ?? all.find(fits))
  if (reader) return { ...reader, file: await embed(file) }

  if (isJson || /\.json$/i.test(file.name)) return { graph: await file.text() }
  const known = UNREADABLE.find(({ ending, start }) => ending.test(file.name) || start?.test(head))
  if (known) throw new Error(known.advice)
  if (own) return { ...own, file: await embed(file) }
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
