import type { CellBlock, Field, Geometry } from '../graph/solution'

/** VTK's cell types, and our nodes in its order: corners, edges, faces, centre. Its tetrahedron and wedge leave out some of our `size` nodes. */
// prettier-ignore
const CELLS: Readonly<Record<CellBlock['shape'], { type: number; size?: number; order: readonly number[] }>> = {
  line: { type: 21, order: [0, 2, 1] },
  triangle: { type: 5, order: [0, 1, 2] },
  quadrilateral: { type: 28, order: [0, 2, 8, 6, 1, 5, 7, 3, 4] },
  'curved triangle': { type: 34, order: [0, 1, 2, 3, 4, 5, 6] },
  tetrahedron: { type: 24, size: 15, order: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9] },
  wedge: { type: 32, size: 21, order: [0, 1, 2, 14, 15, 16, 3, 4, 5, 17, 18, 19, 7, 8, 9, 10, 11, 12] },
  hexahedron: {
    type: 29,
    order: [0, 2, 8, 6, 18, 20, 26, 24, 1, 5, 7, 3, 19, 23, 25, 21, 9, 11, 17, 15, 12, 14, 10, 16, 4, 22, 13],
  },
}

const attribute = (text: string): string =>
  text.replace(/\p{Cc}/gu, ' ').replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)

function vtkFile(type: string, body: readonly string[]): string {
  const head = ['<?xml version="1.0" encoding="UTF-8"?>', `<VTKFile type="${type}" version="0.1">`, `<${type}>`]
  return [...head, ...body, `</${type}>`, '</VTKFile>', ''].join('\n')
}

function dataArray(type: string, name: string, values: { join(separator: string): string }, more: string = ''): string {
  return `<DataArray type="${type}" Name="${attribute(name)}"${more} format="ascii">${values.join(' ')}</DataArray>`
}

const fieldArray = ({ name, components, values }: Field): string =>
  dataArray('Float64', name, values, ` NumberOfComponents="${components}"`)

/** One state as a VTK unstructured grid. The points are undeformed: ParaView's Warp By Vector moves them. */
export function vtuFile(
  { points, blocks }: Geometry,
  fields: readonly Field[],
  values: Readonly<Record<string, number>>,
): string {
  const [connectivity, offsets, types]: number[][] = [[], [], []]
  for (const { shape, nodes } of blocks) {
    const { type, order, size = order.length } = CELLS[shape]
    for (let first = 0; first < nodes.length; first += size) {
      offsets.push(connectivity.push(...order.map((k) => nodes[first + k])))
      types.push(type)
    }
  }
  const vector = fields.find(({ components }) => components === 3)
  const constants = Object.entries(values).map(([name, value]) =>
    dataArray('Float64', name, [value], ' NumberOfTuples="1"'),
  )
  return vtkFile('UnstructuredGrid', [
    `<FieldData>${constants.join('')}</FieldData>`,
    `<Piece NumberOfPoints="${points.length / 3}" NumberOfCells="${types.length}">`,
    `<Points>${fieldArray({ name: 'points', components: 3, values: points })}</Points>`,
    '<Cells>',
    dataArray('Int32', 'connectivity', connectivity),
    dataArray('Int32', 'offsets', offsets),
    dataArray('UInt8', 'types', types),
    '</Cells>',
    vector ? `<PointData Vectors="${attribute(vector.name)}">` : '<PointData>',
    ...fields.map(fieldArray),
    '</PointData>',
    '</Piece>',
  ])
}

/** A series of `.vtu` files. Outside a motion its time is the number of the mode, or of the point on the path, since λ may fall and rise again. */
export function pvdFile(frames: readonly { readonly time: number; readonly file: string }[]): string {
  const dataSets = frames.map(({ time, file }) => `<DataSet timestep="${time}" file="${attribute(file)}"/>`)
  return vtkFile('Collection', dataSets)
}
