import { expect } from 'vitest'
import { Selection } from '../../src/mesh/select'
import { QUADRILATERAL } from '../../src/mesh/shapes'
import { cellsOf, expectConforming, leastJacobian, measureOf } from './measure'

/** Rows of the table `regions`. */
export const rectangle = (number, [x0, y0, x1, y1], name = '') =>
  [`${x0}, ${y0}${name && `, ${name}`}`, `${x1}, ${y0}`, `${x1}, ${y1}`, `${x0}, ${y1}`]
    .map((row) => `${number}, ${row}`)
    .join('\n')

export function areaWhere(mesh, where) {
  const cells = cellsOf(mesh)
  const chosen = new Selection(mesh, where).cells().map((cell) => cells[cell])
  return measureOf({
    ...mesh,
    cellNodes: Int32Array.from(chosen.flat()),
    cellStart: mesh.cellStart.subarray(0, chosen.length + 1),
  })
}

/** The mesh is sound, each cell is in exactly one of the groups, and `interface` has exactly the edges between them. */
export function expectPartitioned(mesh, names) {
  expect(leastJacobian(mesh)).toBeGreaterThan(0)
  expectConforming({ ...mesh, groups: new Map([...mesh.groups].filter(([name]) => /^(outer|holes)$/.test(name))) })
  const cells = cellsOf(mesh)
  const members = names.map((name) => new Selection(mesh, name).cells())
  expect(members.flat().sort((a, b) => a - b)).toEqual([...cells.keys()])
  const [owners, between] = [new Map(), new Set<number>()]
  members.forEach((group, k) => {
    for (const edge of group.flatMap((cell) =>
      QUADRILATERAL.edges.map((places) => places.map((i) => cells[cell][i])),
    )) {
      if ((owners.get(edge[1]) ?? k) !== k) edge.forEach((node) => between.add(node))
      owners.set(edge[1], k)
    }
  })
  expect(mesh.groups.get('interface') ?? new Int32Array()).toEqual(Int32Array.from(between).sort())
}
