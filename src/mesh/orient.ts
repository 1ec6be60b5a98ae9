import { cellOf, cellsOf, pointOf, type Mesh } from './mesh'
import { areaOf, cornerPoints } from './normals'
import { shapeOf, sidesOf } from './shapes'
import { dot3, normalize, subtract, type Vec3 } from './vec3'

export type Report = (level: 'note' | 'warning', text: string) => void

/** A cell across an edge that only two cells share. They agree if they run through it in opposite directions. */
interface Neighbour {
  readonly cell: number
  readonly agrees: boolean
}

/** The cosine between the normals of neighbours that lie on top of each other. */
const FOLDED = -1 + 1e-8

export function reverseCells(mesh: Mesh, cells: Iterable<number>): Mesh {
  const cellNodes = mesh.cellNodes.slice()
  for (const cell of cells) {
    const nodes = cellOf(mesh, cell)
    shapeOf(nodes).reversed.forEach((from, k) => (cellNodes[mesh.cellStart[cell] + k] = nodes[from]))
  }
  return { ...mesh, cellNodes }
}

/** The first few of some cells' numbers, for a message. */
export function listLabels(labels: readonly (number | string)[]): string {
  return `${labels.slice(0, 8).join(', ')}${labels.length > 8 ? ` and ${labels.length - 8} more` : ''}`
}

/**
 * Makes neighbours face the same way: that of most of them, or outward on a closed surface. What is consistent
 * already stays as it is. A volume is made right-handed.
 */
export function orientMesh(mesh: Mesh, report: Report): Mesh {
  const neighbours = neighboursOf(mesh)
  const sides = new Int8Array(neighbours.length)
  const turned: number[] = []
  cellsOf(mesh).forEach((nodes, cell) => {
    const { dimension } = shapeOf(nodes)
    if (dimension === 3 && isLeftHanded(mesh, nodes)) turned.push(cell)
    if (dimension !== 2 || sides[cell] !== 0) return
    const sheet = spread(mesh, cell, neighbours, sides, report)
    const side = preferredSide(mesh, sheet, neighbours, sides)
    for (const member of sheet) if (sides[member] !== side) turned.push(member)
  })
  if (turned.length === 0) return mesh
  const labels = listLabels(turned.sort((a, b) => a - b).map((cell) => mesh.cellLabels[cell]))
  report('note', `Some cells were turned over, to orient the mesh consistently: ${labels}.`)
  return reverseCells(mesh, turned)
}

/** The faces of a right-handed volume face away from its centre. */
function isLeftHanded(mesh: Mesh, nodes: Int32Array): boolean {
  const shape = shapeOf(nodes)
  const centre = pointOf(mesh, nodes[shape.centre])
  let volume = 0
  for (const side of sidesOf(shape)) {
    const face = Int32Array.from(side, (k) => nodes[k])
    volume += dot3(areaOf(cornerPoints(mesh, face)), subtract(pointOf(mesh, face[shapeOf(face).centre]), centre))
  }
  return volume < 0
}

function neighboursOf(mesh: Mesh): Neighbour[][] {
  const users = new Map<number, { cell: number; start: number }[]>()
  const neighbours = cellsOf(mesh).map((nodes, cell): Neighbour[] => {
    const { dimension, edges } = shapeOf(nodes)
    for (const [start, middle] of dimension === 2 ? edges : []) {
      if (!users.has(nodes[middle])) users.set(nodes[middle], [])
      users.get(nodes[middle])?.push({ cell, start: nodes[start] })
    }
    return []
  })
  for (const [a, b, third] of users.values()) {
    if (!b || third) continue
    neighbours[a.cell].push({ cell: b.cell, agrees: a.start !== b.start })
    neighbours[b.cell].push({ cell: a.cell, agrees: a.start !== b.start })
  }
  return neighbours
}

/** The cells that can be reached from `seed`. Their `sides` become 1 if they face as it does, and −1 if not. */
function spread(mesh: Mesh, seed: number, neighbours: Neighbour[][], sides: Int8Array, report: Report): number[] {
  const normalOf = (cell: number): Vec3 => normalize(areaOf(cornerPoints(mesh, cellOf(mesh, cell))))
  const sheet = [seed]
  let seam: number | undefined
  sides[seed] = 1
  for (const cell of sheet) {
    const normal = normalOf(cell)
    for (const { cell: next, agrees } of neighbours[cell]) {
      const sign = agrees ? 1 : -1
      if (next > cell && sign * dot3(normal, normalOf(next)) < FOLDED) {
        const pair = `${mesh.cellLabels[cell]} and ${mesh.cellLabels[next]}`
        throw new Error(`Cells ${pair} are folded onto each other. Check the places of their nodes.`)
      }
      if (sides[next] === 0) sheet.push(next)
      sides[next] ||= sign * sides[cell]
      if (sides[next] !== sign * sides[cell]) seam ??= mesh.cellLabels[cell]
    }
  }
  if (seam !== undefined) {
    report('warning', `The surface has only one side, so its normal, and any pressure, jumps at cell ${seam}.`)
  }
  return sheet
}

function preferredSide(mesh: Mesh, sheet: readonly number[], neighbours: Neighbour[][], sides: Int8Array): number {
  if (sheet.every((cell) => sides[cell] === 1)) return 1
  const closed = sheet.every((cell) => neighbours[cell].length === shapeOf(cellOf(mesh, cell)).edges.length)
  const origin = pointOf(mesh, cellOf(mesh, sheet[0])[0])
  let vote = 0
  for (const cell of sheet) {
    const corners = cornerPoints(mesh, cellOf(mesh, cell))
    // On a closed surface this adds up to three times the volume, by the divergence theorem.
    vote += sides[cell] * (closed ? dot3(areaOf(corners), subtract(corners[0], origin)) : 1)
  }
  return vote >= 0 ? 1 : -1
}
