import { describe, expect, it } from 'vitest'
import { rectangleMesh } from '../../src/mesh/generate/rectangle'
import { mergeMeshes } from '../../src/mesh/merge'
import { refineMesh, splitIntoQuadrilaterals } from '../../src/mesh/refine'
import { Selection } from '../../src/mesh/select'
import { areaOf, cornerPoints } from '../../src/mesh/normals'
import { embedFile } from '../../src/graph/embedded-file'
import { ALL, graphOf, solve } from '../support/analysis'
import { read } from './files'
import { cellsOf } from './measure'

// Three triangles of area 1/2 round a fourth, whose corners and edges all lie on them.
const points = [
  [0, 0],
  [1, 0],
  [2, 0],
  [0, 1],
  [1, 1],
  [0, 2],
].map(([x, y]) => [x - 1, y - 2, 0])
const solid = [
  [1, 2, 4],
  [2, 3, 5],
  [4, 5, 6],
]
const fluid = [2, 5, 4]
const names = ['$PhysicalNames', 2, '2 1 "solid"', '2 2 "fluid"', '$EndPhysicalNames']
const deck = [
  '*Node',
  ...points.map((point, k) => [k + 1, ...point]),
  '*Element, type=CPE3',
  ...[...solid, fluid].map((nodes, k) => [k + 1, ...nodes]),
  '*Elset, elset=solid',
  [1, 2, 3],
  '*Elset, elset=fluid',
  4,
]
// prettier-ignore
const FILES = {
  'old.msh': [
    '$MeshFormat', '2.2 0 8', '$EndMeshFormat', ...names,
    '$Nodes', 6, ...points.map((point, k) => [k + 1, ...point].join(' ')), '$EndNodes',
    '$Elements', 4, ...solid.map((nodes, k) => `${k + 1} 2 2 1 1 ${nodes.join(' ')}`), `4 2 2 2 2 ${fluid.join(' ')}`, '$EndElements',
  ],
  'new.msh': [
    '$MeshFormat', '4.1 0 8', '$EndMeshFormat', ...names,
    '$Entities', '0 0 2 0', '1 -1 -2 0 1 0 0 1 1 0', '2 -1 -2 0 0 -1 0 1 2 0', '$EndEntities',
    '$Nodes', '1 6 1 6', '2 1 0 6', 1, 2, 3, 4, 5, 6, ...points.map((point) => point.join(' ')), '$EndNodes',
    '$Elements', '2 4 1 4', '2 1 2 3', ...solid.map((nodes, k) => `${k + 1} ${nodes.join(' ')}`),
    '2 2 2 1', `4 ${fluid.join(' ')}`, '$EndElements',
  ],
  'elements.inp': deck,
  'elements-and-nodes.inp': [...deck, '*Nset, nset=solid', [1, 2, 3, 4, 5, 6], '*Nset, nset=fluid', fluid],
}

function areaWhere(mesh, where) {
  const cells = cellsOf(mesh)
  return new Selection(mesh, where)
    .cells()
    .reduce((sum, cell) => sum + Math.hypot(...areaOf(cornerPoints(mesh, cells[cell]))), 0)
}

describe.each(Object.entries(FILES))('the two regions of %s', (name, lines) => {
  const text = `${lines.join('\n')}\n`
  const { mesh } = read(name, text)
  const square = rectangleMesh({ width: 1, height: 1, nx: 1, ny: 1, grading: 1 })

  it.each([
    ['as read', mesh],
    ['refined', refineMesh(mesh, 2)],
    ['as quadrilaterals', splitIntoQuadrilaterals(mesh)],
    ['merged', mergeMeshes([square, mesh], () => {})],
  ])('have exactly their own cells %s', (_, changed) => {
    expect(['solid', 'fluid'].map((where) => areaWhere(changed, where))).toEqual(
      [1.5, 0.5].map((area) => expect.closeTo(area, 12)),
    )
  })

  it('keep their cells when the model is refined', async () => {
    const [run] = await solve(
      graphOf({
        mesh: ['mesh.import', { file: embedFile(name, Buffer.from(text)) }],
        material: ['material.elastic'],
        shell: ['element.dkt', { thickness: 0.1 }],
        clamp: ['condition.support', { where: 'x == -1', fix: ALL }],
        load: ['load.pressure', { where: 'solid', pressure: 1 }],
        model: ['model.assemble', { refine: 1 }],
        force: ['probe.force', { name: 'force' }],
        linear: ['analysis.linear'],
      }),
    )
    expect(Math.abs(run.path.probes.force.at(-1))).toBeCloseTo(1.5, 8)
  })
})
