import type { PlacedElement } from '../../mesh/import/abaqus-scope'
import { cross, normalize, subtract, times, vec3, type Vec3 } from '../../mesh/vec3'
import type { Conversion } from './conversion'
import { IF_ABAQUS } from './dialect'
import { familyOf } from './element-kinds'
import { groupsBy, type Params } from './graph-builder'
import type { Side } from './groups'
import { addForces, addTemperatures } from './nodal-load-nodes'
import type { ElementLoad, Load, NodalLoad } from './state'
import { sideOf } from './surfaces'

/** What a load on one element asks of a node. Those that ask the same share one. */
interface Share {
  readonly load: ElementLoad
  readonly type: string
  readonly params: Params
  /** Without it, the load is on the cell itself. */
  readonly side?: Side
}

/** The ids of the nodes that give these loads. Pressures turn with the surface if they `follow`. */
export function addLoads(conversion: Conversion, loads: readonly Load[], follow: boolean): string[] {
  const { structure, groups, graph, findings } = conversion
  const nodal = (kind: NodalLoad['kind']): NodalLoad[] =>
    loads.flatMap((load) => ('node' in load && load.kind === kind ? load : []))
  const distributed = loads.flatMap((load) => ('element' in load ? load : []))
  const isOuter = outerTest(conversion, distributed)
  const shares = distributed.flatMap((load) => {
    const share = shareOf(conversion, load, follow)
    if (!share?.side || share.type === 'load.edge' || isOuter(share.side)) return share ?? []
    return findings.omit(load.source, 'it loads a face that is inside the model, or under a shell.') ?? []
  })

  // A point mass is weighed with the cells at its node. A force makes up for what the deck says of it.
  const weights = new Map(Array.from(structure.masses.keys(), (element): [PlacedElement, Vec3] => [element, [0, 0, 0]]))
  for (const { kind, element, values } of distributed)
    if (kind === 'gravity' && weights.has(element)) weights.set(element, vec3(values))
  const keyOf = ({ type, params, side }: Share): string =>
    `${type} ${side === undefined} ${JSON.stringify(params, (_, value) => (typeof value === 'number' ? Number(value.toPrecision(9)) : value))}`
  const ids = groupsBy(shares, keyOf).flatMap((same) => {
    const [{ type, params, load }] = same
    const [sides, cells, hint] = [
      same.flatMap(({ side }) => (side ? [side] : [])),
      same.map((share) => share.load.element),
      load.set || 'loaded',
    ]
    const isInertial = load.kind === 'gravity' || load.kind === 'spin'
    if (isInertial && !cells.some((cell) => structure.cells.get(cell)?.hasMass)) return []
    const selection =
      sides.length === 0 && (isInertial || load.kind === 'body') ? groups.ofCellsAlone(cells, hint) : undefined
    for (const [element, weight] of isInertial ? weights : []) {
      const isPicked = selection?.hasNode(structure.nodesOf(element)[0])
      if (load.kind === 'gravity' && isPicked) weights.set(element, subtract(weight, vec3(load.values)))
      else if (
        load.kind === 'spin' &&
        isPicked !== distributed.some((each) => each.kind === 'spin' && each.element === element)
      )
        findings.omit(load.source, 'a point mass spins only if the cells at its node do.')
    }
    const where = sides.length > 0 ? groups.ofSides(sides, hint) : (selection?.where ?? groups.ofCells(cells, hint))
    return graph.add(type, { where, ...params }, { label: load.set })
  })
  const corrections = Array.from(weights, ([element, weight]): NodalLoad => {
    const values = [...times(weight, structure.masses.get(element) ?? 0), 0, 0, 0]
    return {
      kind: 'force',
      node: structure.nodesOf(element)[0],
      values,
      set: '',
      source: { keyword: 'MASS', place: element.place },
    }
  })
  return [
    ...addForces(conversion, [...nodal('force'), ...corrections]),
    ...ids,
    ...addTemperatures(conversion, nodal('temperature')),
  ]
}

function shareOf(conversion: Conversion, load: ElementLoad, follower: boolean): Share | undefined {
  const { structure, turned, deck } = conversion
  const { element, kind, values, about } = load
  const [cell, family, force] = [structure.cells.get(element), familyOf(element), vec3(values)]
  if (!cell) return undefined
  const on = (type: string, params: Params): Share | undefined => {
    if (load.side === 0 || family === 'beam') return { load, type, params }
    const side = sideOf(conversion, element, load.side)
    return side && { load, type, params, side }
  }
  switch (kind) {
    case 'pressure':
      return on('load.pressure', {
        pressure: family === 'shell' && !turned.has(element) ? -values[0] : values[0],
        follower,
      })
    case 'traction':
      return on('load.surface', { force })
    case 'line':
      return on('load.edge', { force })
    case 'rim': {
      const [corners, side = []] = [structure.cornersOf(element), sideOf(conversion, element, load.side)]
      if (side.length < 2) return undefined
      const inward = normalize(
        cross(structure.areaOf(corners), subtract(structure.pointOf(side[1]), structure.pointOf(side[0]))),
      )
      if (follower)
        conversion.findings.omit(
          load.source,
          'a load on an edge keeps its direction, and does not turn with the shell.',
        )
      return on('load.edge', { force: times(inward, values[0]) })
    }
    case 'flank': {
      const [start, end] = structure.cornersOf(element).map((node) => structure.pointOf(node))
      const second = normalize(cross(subtract(end, start), cell.across?.axis ?? [0, 0, -1]))
      const axis = load.side === 2 ? second : normalize(cross(second, subtract(end, start)))
      if (follower)
        conversion.findings.omit(
          load.source,
          'a load across a beam keeps its direction, and does not turn with the beam.',
        )
      if (deck.dialect === 'CalculiX')
        conversion.findings.note(`P1 and P2 on a beam were read as pressures. ${IF_ABAQUS}`)
      const breadth = deck.dialect === 'Abaqus' ? 1 : ((load.side === 2 ? cell.across?.width : cell.depth) ?? 1)
      return on('load.edge', { force: times(axis, values[load.side - 1] * breadth) })
    }
    case 'body':
      if (family === 'shell') return on('load.surface', { force: times(force, cell.depth ?? 1) })
      return family === 'solid'
        ? on('load.body', { force })
        : cell.area
          ? on('load.edge', { force: times(force, cell.area) })
          : undefined
    case 'gravity':
      return on('load.gravity', { acceleration: force })
    case 'spin':
      return on('load.centrifugal', {
        speed: Math.sqrt(Math.max(0, values[0])),
        from: Math.sqrt(Math.max(0, -values[0])),
        ...about,
      })
  }
}

/** Tells whether one cell alone has a loaded side. */
function outerTest({ structure }: Conversion, loads: readonly ElementLoad[]): (side: Side) => boolean {
  const around = new Map(
    loads
      .flatMap(({ element, side }) => (side > 0 ? structure.cornersOf(element) : []))
      .map((node) => [node, new Array<number[]>()]),
  )
  for (const cell of around.size > 0 ? structure.cells.keys() : []) {
    const corners = structure.cornersOf(cell)
    for (const node of corners.length > 2 ? new Set(corners) : []) around.get(node)?.push(corners)
  }
  return (side) => around.get(side[0])?.filter((corners) => side.every((node) => corners.includes(node))).length === 1
}
