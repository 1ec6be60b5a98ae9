import { storedParams } from '../../src/graph/catalogue'
import { embedFile } from '../../src/graph/embedded-file'
import { evaluateParam } from '../../src/graph/evaluate-param'
import { readRows } from '../../src/graph/table/read-rows'
import { channelMesh } from '../../src/mesh/generate/channel'
import { linesMesh } from '../../src/mesh/generate/lines'
import { GMSH_HEX27, GMSH_TET10, GMSH_WEDGE18, LINE3, QUAD9, TRI6 } from '../../src/mesh/import/element-types'
import { withInputGroups } from '../../src/mesh/input-groups'
import { mergeMeshes, withMirrorImage } from '../../src/mesh/merge'
import { importMesh } from '../../src/mesh/import/import-mesh'
import { nodeCount, pointOf, type Mesh } from '../../src/mesh/mesh'
import { outlineMesh } from '../../src/mesh/outline/mesh-outline'
import { outlineOf, withRegions } from '../../src/mesh/outline/outline'
import { linearPattern, polarPattern } from '../../src/mesh/pattern'
import { shapeOf, sidesOf } from '../../src/mesh/shapes'
import { definitionOf, idsGiving, node, type Sketch } from './sketch'

/** Gmsh's numbers for the cells, by their count of nodes. */
const GMSH_TYPES = {
  3: { code: 8, type: LINE3 },
  6: { code: 9, type: TRI6 },
  7: { code: 9, type: TRI6 },
  9: { code: 10, type: QUAD9 },
  15: { code: 11, type: GMSH_TET10 },
  21: { code: 13, type: GMSH_WEDGE18 },
  27: { code: 12, type: GMSH_HEX27 },
}
const GMSH_POINT = 15

/** What the nodes of meshes load when they run. */
const CODE = {
  mergeMeshes,
  withRegions,
  withInputGroups,
  withMirrorImage,
  channelMesh,
  importMesh,
  linearPattern,
  linesMesh,
  outlineMesh,
  outlineOf,
  polarPattern,
  readRows,
}

/** The last mesh of a sketch. */
export function meshOf(sketch: Sketch): Mesh {
  const meshes: Mesh[] = []
  for (const id of idsGiving(sketch, 'mesh')) {
    const definition = definitionOf(sketch[id])
    const stored = storedParams({ id, ...sketch[id] }, definition)
    const params = Object.entries(definition.params).map(([name, spec]) => [
      name,
      evaluateParam(name, spec, stored[name]),
    ])
    const inputs = { mesh: meshes.at(-1), meshes: [...meshes] }
    meshes.push(definition.run(inputs, Object.fromEntries(params), { id, report() {}, code: CODE }) as Mesh)
  }
  return meshes.at(-1)!
}

/** Replaces the meshes of a sketch by a Gmsh file of these cells, which lists the nodes in the given order. */
export function withMeshFile(
  sketch: Sketch,
  mesh: Mesh,
  cells: readonly ArrayLike<number>[],
  order: readonly number[] = [...Array(nodeCount(mesh)).keys()],
): Sketch {
  const tags = new Map(order.map((each, k) => [each, k + 1]))
  const record = (cell: ArrayLike<number>, physical: number): string => {
    const { code, type } = GMSH_TYPES[cell.length]
    const nodes = Array.from({ length: type.size }, (_, k) => tags.get(cell[type.places.indexOf(k)]))
    return `${code} 2 ${physical} ${physical || 1} ${nodes.join(' ')}`
  }
  // The file has no node inside a triangular face, so only the face itself can put that node in a group.
  const faces = cells.some(({ length }) => length === 15 || length === 21)
    ? cells.flatMap((cell) => sidesOf(shapeOf(cell)).map((side) => side.map((k) => cell[k])))
    : []
  const groups = [...mesh.groups].map(([name, members], k) => {
    const own = faces.filter((face) => face.slice(0, face.length === 7 ? 6 : 9).every((each) => members.includes(each)))
    return own.length > 0
      ? { title: `2 ${k + 1} "${name}"`, records: own.map((face) => record(face, k + 1)) }
      : {
          title: `0 ${k + 1} "${name}"`,
          records: [...members].map((each) => `${GMSH_POINT} 2 ${k + 1} ${k + 1} ${tags.get(each)}`),
        }
  })
  const elements = [...cells.map((cell) => record(cell, 0)), ...groups.flatMap(({ records }) => records)]
  const section = (name: string, lines: string[]): string =>
    [`$${name}`, lines.length, ...lines, `$End${name}\n`].join('\n')
  const text = [
    '$MeshFormat\n2.2 0 8\n$EndMeshFormat\n',
    section(
      'PhysicalNames',
      groups.map(({ title }) => title),
    ),
    section(
      'Nodes',
      order.map((each, k) => `${k + 1} ${pointOf(mesh, each).join(' ')}`),
    ),
    section(
      'Elements',
      elements.map((line, k) => `${k + 1} ${line}`),
    ),
  ].join('')
  const replaced = idsGiving(sketch, 'mesh')
  return {
    mesh: node('mesh.import', { file: embedFile('mesh.msh', new TextEncoder().encode(text)) }),
    ...Object.fromEntries(Object.entries(sketch).filter(([id]) => !replaced.includes(id))),
  }
}
