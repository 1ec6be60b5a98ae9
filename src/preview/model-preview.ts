import type { Part } from '../fem/elements/part'
import type { Joint } from '../fem/joints/joint'
import { jointsOf, type Condition } from '../fem/model/condition'
import type { Discretization } from '../fem/model/discretization'
import { discretize } from '../fem/model/discretize'
import type { Probe } from '../fem/output/probes'
import { symbolsOf } from '../fem/output/symbols'
import { faultOf } from '../graph/fault'
import { TooManyCells, type Preview } from '../graph/preview'
import type { Subject } from '../graph/socket'
import type { CellBlock, Geometry } from '../graph/solution'
import { cellOf, nodeCount, pointOf, type Mesh } from '../mesh/mesh'
import { groupNames, Selection } from '../mesh/select'
import { cornersOf, shapeOf, TRIANGLE } from '../mesh/shapes'

/** Making elements takes far longer than a keystroke in a selection should. */
const discretizations = new WeakMap<Part, { made: readonly (Part | Joint)[]; discretization?: Discretization }>()

/** More numbers than this would hide the mesh. */
const MOST_LABELS = 200

/** A mesh, or some of its cells, with its groups and what the node's selection picks among `candidates`. */
export function previewMesh(
  subject: Subject,
  mesh: Mesh,
  cells: readonly number[] = [...mesh.cellLabels.keys()],
  candidates?: readonly number[],
): Preview {
  const { id, params, editing } = subject
  checkSize(subject, cells.length)
  const preview: Preview = {
    geometry: geometryOf(mesh, cells),
    pickable: { mesh, cells, candidates },
    groups: groupNames(mesh),
    symbols: [],
    labels: labelsOf(mesh),
  }
  const where = params.find(({ name, spec }) => spec.kind === 'where' && name === (editing ?? name))
  if (!where || (where.value === 'all' && !editing)) return preview
  try {
    const selection = new Selection(mesh, String(where.value), candidates)
    const picked = selection.nodes().flatMap((node) => pointOf(mesh, node))
    return { ...preview, picked, selected: [...Array(nodeCount(mesh)).keys()].filter((k) => selection.hasAll([k])) }
  } catch (error) {
    return { ...preview, fault: faultOf(error, id).text }
  }
}

/** Gives nothing if the parts make no elements. */
export function previewModel(
  subject: Subject,
  parts: readonly Part[],
  conditions: readonly Condition[],
): Preview | undefined {
  checkSize(
    subject,
    parts.reduce((count, { cells }) => count + cells.length, 0),
  )
  const discretization = discretizationOf(parts, jointsOf(conditions)) ?? discretizationOf(parts, [])
  if (!discretization) return undefined
  const cells = new Set(discretization.blocks.flatMap((block) => [...block.cells]))
  const preview = previewMesh(subject, discretization.mesh, [...cells], discretization.active)
  const { symbols, outlines, faults } = symbolsOf(discretization, conditions)
  const [other] = [...faults].map(([source, text]) => `${source}: ${text}`)
  return { ...preview, labels: undefined, symbols, outlines, fault: preview.fault ?? faults.get(subject.id) ?? other }
}

export function withProbes(preview: Preview | undefined, probes: readonly Probe[]): Preview | undefined {
  const placed = probes.flatMap(({ source, name, places }) => (places ? { source, name, points: places.flat() } : []))
  return preview && { ...preview, probes: placed }
}

function checkSize({ mostCells = Infinity }: Subject, count: number): void {
  if (count > mostCells) throw new TooManyCells(count)
}

function labelsOf(mesh: Mesh): Preview['labels'] {
  if (!mesh.numbered || mesh.numbered.length > MOST_LABELS) return undefined
  const numbers = new Map<number, number[]>()
  mesh.numbered.forEach((node, row) => node >= 0 && numbers.set(node, [...(numbers.get(node) ?? []), row + 1]))
  return [...numbers].map(([node, rows]) => ({ text: rows.join(', '), point: pointOf(mesh, node) }))
}

function discretizationOf(parts: readonly Part[], joints: readonly Joint[]): Discretization | undefined {
  if (parts.length === 0) return undefined
  const [known, made] = [discretizations.get(parts[0]), [...parts, ...joints]]
  if (known?.made.length === made.length && made.every((each, i) => each === known.made[i])) return known.discretization
  let discretization: Discretization | undefined
  try {
    discretization = discretize({ parts, joints }, () => undefined)
  } catch {
    // A run reports it, on the part at fault.
  }
  discretizations.set(parts[0], { made, discretization })
  return discretization
}

function geometryOf(mesh: Mesh, cells: readonly number[]): Geometry {
  const blocks = new Map<CellBlock['shape'], number[]>()
  for (const nodes of cells.map((cell) => cellOf(mesh, cell))) {
    const shape = shapeOf(nodes)
    if (!blocks.has(shape.name)) blocks.set(shape.name, [])
    blocks.get(shape.name)?.push(...(shape === TRIANGLE ? cornersOf(nodes) : nodes))
  }
  return {
    points: mesh.points,
    blocks: [...blocks].map(([shape, nodes]) => ({ shape, nodes: Int32Array.from(nodes) })),
  }
}
