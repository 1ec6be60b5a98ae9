import { bulkOf, checkCells, type Mesh } from '../mesh'
import { listLabels, orientMesh, type Report } from '../orient'
import type { NamedFile } from './abaqus-deck'
import { membersAmong } from './members'
import type { FileElement, MeshFile } from './mesh-file'
import { Promotion } from './promote'
import { readMeshFile } from './read-mesh-file'
import { soundCells, uncollapsed } from './sound-cells'
import { summaryOf } from './summary'
import { joinTies, warnOfCracks, weldVertices } from './weld-vertices'

const dimensionOf = ({ type }: FileElement): number => type.shape?.dimension ?? 0

/** A solid may use the corners alone, so a volume of first order counts for less in the limit. */
const bulkOfElement = ({ type: { shape, size } }: FileElement): number =>
  shape ? bulkOf(shape) / (shape.dimension === 3 && size === shape.corners.length ? 3 : 1) : 0

/**
 * The elements of the file's highest dimension become cells, and so do shells and the lines that are members. The rest
 * only say which nodes are in a group. `others` are the files that it may include.
 */
export function importMesh(name: string, bytes: Uint8Array, report: Report, others: readonly NamedFile[] = []): Mesh {
  try {
    const { file, repeatsVertices } = readMeshFile(name, bytes, others)
    const welded = repeatsVertices ? weldVertices(file) : file.ties.length > 0 ? joinTies(file) : undefined
    for (const warning of file.warnings) report('warning', warning)
    for (const [text, items] of file.findings) report('warning', `${text}: ${listLabels([...items])}.`)
    return orientMesh(meshOf(file, welded, report), report)
  } catch (error) {
    const { message } = error as Error
    throw new Error(`${name}${/^(line|byte) \d/.test(message) ? ',' : ':'} ${message}`, { cause: error })
  }
}

function meshOf(file: MeshFile, welded: Int32Array | undefined, report: Report): Mesh {
  const prepared = (element: FileElement): FileElement =>
    uncollapsed(welded ? { ...element, nodes: element.nodes.map((node) => welded[node]) } : element)
  const dimension = file.elements.reduce((highest, element) => Math.max(highest, dimensionOf(element)), 1)
  const isCandidate = (element: FileElement): boolean =>
    dimensionOf(element) === dimension || (dimensionOf(element) === 2 && file.bearing.has(element))
  const candidates = file.elements.filter(isCandidate)
  checkCells(
    candidates.reduce((sum, element) => sum + bulkOfElement(element), 0),
    dimension,
  )
  const highest = soundCells(file, candidates.map(prepared), report)
  if (highest.length === 0) {
    const skipped = file.skipped.size > 0 ? ` Skipped: ${[...file.skipped].slice(0, 8).join(', ')}.` : ''
    throw new Error(`The file has no lines, surfaces or volumes. Mesh the model before you export it.${skipped}`)
  }

  const members = new Set(dimension > 1 ? membersAmong(file, highest, prepared) : [])
  checkCells(members.size, 1)
  const cells = [...highest, ...soundCells(file, [...members].map(prepared), report)]
  warnOfCracks(file, cells, report)

  const promotion = new Promotion(file, cells)
  const { builder } = promotion
  if (file.labelled)
    builder.label(new Map(Array.from(file.labelled, ([label, node]) => [label, welded?.[node] ?? node])))
  for (const [name, { nodes, elements }] of file.groups) {
    const ofElements = new Set([...elements].flatMap((element) => promotion.nodesOf(prepared(element)) ?? []))
    const listed = welded ? new Set([...nodes].map((node) => welded[node])) : nodes
    // A set of elements often comes with the set of their nodes. That must not take in a neighbour with the same corners.
    const saysMore = [...listed].some((node) => promotion.isOwn(node) && !ofElements.has(node))
    const inGroup = new Set([...(saysMore ? promotion.complete(listed) : []), ...ofElements])
    builder.addToGroup(name, inGroup)
    builder.setNodeSet(
      name,
      [...inGroup].filter((node) => promotion.isOwn(node)),
    )
  }
  // Ties, as between the two diagonals of a cell, go by the nodes' numbers. The file's order must not decide them.
  const mesh = builder.build(true)
  const [groups, nodeSets] = [new Map(mesh.groups), new Map(mesh.nodeSets)]
  for (const [alias, name] of file.aliases) {
    for (const sets of [groups, nodeSets]) {
      const nodes = sets.get(name)
      if (nodes && !file.groups.has(alias)) sets.set(alias, nodes)
    }
  }

  const lower = file.elements.filter((element) => !isCandidate(element) && !members.has(element))
  const strays = new Set(lower.filter((element) => !promotion.nodesOf(prepared(element))))
  const lost = lower.filter((element) => strays.has(element) && dimensionOf(element) > 0)
  if (lost.length > 0) {
    const labels = listLabels(lost.map(({ label }) => label))
    const reason = lost.every((element) => dimensionOf(element) === 1)
      ? 'Lines that touch no cell and are in no group were left out'
      : 'Surfaces beside volumes were left out'
    report('warning', `${reason}, so the structure lacks these elements: ${labels}.`)
  }
  const census = {
    nodes: welded && file.ties.length === 0 ? new Set(welded).size : file.nodeCount,
    usedNodes:
      file.ties.length > 0
        ? new Set([...candidates, ...members].flatMap(({ nodes }) => nodes)).size
        : promotion.usedCount,
    joined: welded && file.ties.length > 0 ? file.nodeCount - new Set(welded).size : 0,
    cells: cells.length,
    strays: strays.size,
    emptyGroups: [...file.groups.keys()].filter((name) => !groups.has(name)),
  }
  report('note', summaryOf(file, census))
  if (dimension === 1 && file.format.startsWith('Gmsh')) {
    report('note', 'The file has only lines. If a surface was meant, give it a physical group: Gmsh saves only those.')
  }
  return { ...mesh, groups, nodeSets }
}
