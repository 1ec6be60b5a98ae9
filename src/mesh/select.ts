import { compileFormula } from '../formula/compile'
import { nearestName } from '../formula/nearest-name'
import { parseSelection, type Expression } from '../formula/parse'
import { BOUNDARY, boundaryOf } from './boundary'
import { comparisonOnChords } from './chords'
import { cellCount, cellOf, labelledNode, nodeCount, nominalMesh, pointOf, sizeOf, type Mesh } from './mesh'
import { shapeOf } from './shapes'
import { AXES, distance, vec3, type Vec3 } from './vec3'

/** Comparisons forgive a shift of the node by this share of the mesh's size. */
const TOLERANCE = 1e-6

/** Whether a node is picked. When a cell is in question, `centre` is its centre node. */
type Test = (node: number, centre?: number) => boolean

function upTo(count: number): number[] {
  const numbers: number[] = []
  for (let k = 0; k < count; k++) numbers.push(k)
  return numbers
}

/** The mesh's own groups, and the one that every mesh has. */
export const groupNames = (mesh: Mesh): string[] => [...new Set([...mesh.groups.keys(), BOUNDARY])]

export const groupOf = (mesh: Mesh, name: string): Int32Array | undefined =>
  mesh.groups.get(name) ?? (name === BOUNDARY ? boundaryOf(mesh) : undefined)

/** What a `where` picks from a mesh, as it was before any imperfection. An edge or a cell is picked when all its nodes are. */
export class Selection {
  /** The groups that it names. */
  readonly groups = new Set<string>()
  /** The point that each `near` asks for, and the place of the node that it takes. */
  readonly searches: { readonly target: Vec3; readonly found: Vec3 }[] = []
  private readonly mesh: Mesh
  private readonly test: Test
  private readonly tolerance: number

  /** `near` chooses among `candidates`, since an element may use only some of the mesh's nodes. */
  constructor(
    mesh: Mesh,
    private readonly where: string,
    private readonly candidates: readonly number[] = upTo(nodeCount(mesh)),
  ) {
    this.mesh = nominalMesh(mesh)
    this.tolerance = TOLERANCE * sizeOf(this.mesh)
    this.test = mesh.groups.has(where.trim()) ? this.group(where.trim()) : this.compile(parseSelection(where))
  }

  nodes(): number[] {
    return this.nonEmpty(
      this.candidates.filter((node) => this.test(node)),
      'node',
    )
  }

  cells(): number[] {
    return this.nonEmpty(
      upTo(cellCount(this.mesh)).filter((cell) => this.hasCell(cell)),
      'whole cell',
    )
  }

  hasCell(cell: number): boolean {
    const nodes = cellOf(this.mesh, cell)
    const centre = nodes[shapeOf(nodes).centre]
    return nodes.every((node) => this.test(node, centre))
  }

  hasAll(nodes: readonly number[]): boolean {
    return nodes.every((node) => this.test(node))
  }

  nonEmpty<Item>(items: Item[], what: string): Item[] {
    if (items.length === 0) throw new Error(`"${this.where}" selects no ${what}. ${this.knownGroups()}`)
    return items
  }

  private knownGroups(): string {
    if (this.mesh.groups.size === 0) return `The mesh has no groups but ${BOUNDARY}: select by x, y and z.`
    const names = groupNames(this.mesh)
    return `The groups are: ${names.slice(0, 40).join(', ')}${names.length > 40 ? ` and ${names.length - 40} more` : ''}.`
  }

  private compile(expression: Expression): Test {
    if (expression.kind === 'name' && expression.name === 'all') return () => true
    if (expression.kind === 'name') return this.group(expression.name)
    if (expression.kind === 'string' || expression.kind === 'number') return this.group(String(expression.value))
    if (expression.kind === 'call' && expression.name === 'near') return this.near(expression.args)
    if (expression.kind === 'call' && expression.name === 'node') {
      const nodes = new Set(expression.args.map((arg) => labelledNode(this.mesh, compileFormula(arg)())))
      return (node) => nodes.has(node)
    }
    if (expression.kind === 'call' && expression.name === 'nodes' && expression.args.length === 2) {
      const [first, last] = expression.args.map((arg) => compileFormula(arg)())
      const nodes = new Set([labelledNode(this.mesh, first)])
      for (const [label, node] of this.mesh.labelled ?? []) if (label >= first && label <= last) nodes.add(node)
      return (node) => nodes.has(node)
    }
    if (expression.kind === 'call' && expression.name === 'group' && expression.args.length === 1) {
      const [name] = expression.args
      if (name.kind === 'name' || name.kind === 'string' || name.kind === 'number') {
        return this.group(name.kind === 'name' ? name.name : String(name.value))
      }
    }
    if (expression.kind === 'unary' && expression.operator === 'not') {
      const operand = this.compile(expression.operand)
      return (node, centre) => !operand(node, centre)
    }
    if (expression.kind === 'binary' && (expression.operator === 'and' || expression.operator === 'or')) {
      const [left, right] = [this.compile(expression.left), this.compile(expression.right)]
      return expression.operator === 'and'
        ? (node, centre) => left(node, centre) && right(node, centre)
        : (node, centre) => left(node, centre) || right(node, centre)
    }
    const accepted = expression.kind === 'binary' && SIGNS.get(expression.operator)
    if (accepted) return this.comparison({ ...expression, operator: '-' }, accepted)
    throw new Error(
      `"${this.where}" is not a selection. Write all, a group, a comparison such as x == 0, or near(x, y, z).`,
    )
  }

  private group(name: string): Test {
    const nodes = groupOf(this.mesh, name)
    if (!nodes) {
      const nearest = nearestName(name, groupNames(this.mesh))
      throw new Error(
        `There is no group "${name}". ${nearest ? `Did you mean "${nearest}"? ` : ''}${this.knownGroups()}`,
      )
    }
    this.groups.add(name)
    const members = new Uint8Array(nodeCount(this.mesh))
    for (const node of nodes) members[node] = 1
    let ofCells = false
    const { cellStart, cellNodes } = this.mesh
    for (let cell = 0; cell < cellCount(this.mesh) && !ofCells; cell++) {
      ofCells = members[cellNodes[cellStart[cell]]] === 1 && cellOf(this.mesh, cell).every((node) => members[node])
    }
    // A group of cells is asked about the cell itself, so that `not patch` is all the other cells, neighbours included.
    return (node, centre) => members[ofCells ? (centre ?? node) : node] === 1
  }

  private near(args: readonly Expression[]): Test {
    const target = vec3(args.map((arg) => compileFormula(arg)()))
    if (args.length !== 3 || !target.every(Number.isFinite)) throw new Error('near takes three numbers: near(x, y, z).')
    let [nearest, least] = [-1, Infinity]
    for (const node of this.candidates) {
      // The tolerance settles ties the same way in any units.
      const away = distance(pointOf(this.mesh, node), target)
      if (away < least - this.tolerance) [nearest, least] = [node, away]
    }
    this.searches.push({ target, found: pointOf(this.mesh, nearest) })
    return (node) => node === nearest
  }

  private comparison(difference: Expression, accepted: readonly number[]): Test {
    const f = compileFormula(difference, AXES)
    const step = this.tolerance
    const { points } = this.mesh
    const signAt = (x: number, y: number, z: number): number => {
      const value = f(x, y, z)
      const slack = gap(value, f(x + step, y, z)) + gap(value, f(x, y + step, z)) + gap(value, f(x, y, z + step))
      return Math.abs(value) <= slack ? 0 : Math.sign(value)
    }
    return comparisonOnChords(this.mesh, (k) => signAt(points[3 * k], points[3 * k + 1], points[3 * k + 2]), accepted)
  }
}

/** Zero where a formula is undefined. */
const gap = (a: number, b: number): number => Math.abs(a - b) || 0

/** The signs of left − right that satisfy each comparison. */
const SIGNS = new Map<string, readonly number[]>([
  ['<', [-1]],
  ['<=', [-1, 0]],
  ['==', [0]],
  ['!=', [-1, 1]],
  ['>=', [0, 1]],
  ['>', [1]],
])
