import { combineForms } from '../../fem/dofs/linear-form'
import { nodesOfElement } from '../../fem/elements/part'
import { normalOf } from '../../fem/interpolation/geometry'
import type { BlockPoint } from '../../fem/joints/incidence'
import { pliesOf, requireSolid } from '../../fem/materials/material'
import type { Loading } from '../../fem/model/loading'
import { groupBy } from '../../graph/group-by'
import { add, cross, dot3, length3, normalize, perpendicular, subtract, times, vec3, type Vec3 } from '../../mesh/vec3'
import { figure, row } from './cards'
import type { Draft } from './draft'
import { materialOf, tangentsAt } from './elements/sections'
import type { ShellParams } from './elements/shells'
import { difference, MOVES, TURNS } from './freedoms'
import type { StandInBlock } from './stand-in'

/*
 * CalculiX turns shells and beams into solids, whose nodes have no rotations. Only where unlike sections meet does it
 * make a rigid knot, whose rotation can stand in an equation.
 */

/** Normals that are further apart than this make a knot. */
const FOLD = Math.cos((20 * Math.PI) / 180)
/** Of a stub's modulus to that of its element. */
const WEAK = 1e-4

/** The normal at a node of shells alone, unless they form a fold there. */
export function smoothNormalAt(draft: Pick<Draft, 'standIn'>, node: number): Vec3 | undefined {
  const around = draft.standIn.junctions.elementsAt(node).filter(({ block }) => block.frameAt)
  return around.length > 0 && around.every(({ xi }) => xi.length === 2) ? commonNormal(draft, around) : undefined
}

function commonNormal(draft: Pick<Draft, 'standIn'>, shells: readonly BlockPoint[]): Vec3 | undefined {
  const normals = shells.map(({ block, element, xi }) => normalize(normalOf(tangentsAt(draft, block, element, xi))))
  return normals.every((normal) => dot3(normal, normals[0]) > FOLD) ? normalize(normals.reduce(add)) : undefined
}

/** A short and limp beam that stands on a node. Its section's centre is at `offset` from that. */
interface Stub {
  readonly point: BlockPoint
  readonly along: Vec3
  readonly offset?: Vec3
}

/**
 * Makes a knot of each node whose rotation is in an equation, by standing a stub on it. Along a path, CalculiX also needs
 * knots at the held ends of beams that a moment or a drive turns far.
 */
export function writeKnots(draft: Draft, loadings: readonly Loading[]): void {
  const { standIn, mesh, freedoms, materials, cards, isNonlinear } = draft
  const isTwisted = loadings.some(
    ({ moments, rotations }) => moments.size > 0 || rotations.all.some(({ value }) => value !== 0),
  )
  const isGripped = (node: number): boolean =>
    loadings.some(({ moments, rotations }) => moments.has(node) || rotations.byNode.has(node))
  // *BOUNDARY, OP=NEW spoils a held rotation that has no knot.
  const releases = draft.stages.some(({ id, model }, k) => {
    const isAfterLimit = draft.stages[k - 1]?.path?.run?.events.some(({ kind }) => kind === 'limit')
    return model.past && (isAfterLimit || draft.graph.params<{ release: string }>(id).release.trim() !== '')
  })
  for (const node of standIn.active.filter((each) => mesh.has(each))) {
    const needsKnot =
      (releases && loadings.some(({ rotations }) => rotations.byNode.has(node))) || isLevered(draft, loadings, node)
    if (needsKnot) freedoms.turned.add(mesh.numberOf(node))
    holdSpin(draft, node)
  }
  const stubs = standIn.active.flatMap((node) => {
    const around = standIn.junctions.elementsAt(node).filter((point) => point.block.frameAt)
    if (around.length === 0) return []
    const [point] = around
    const isEnd = around.length === 1 && point.xi.length === 1 && point.xi[0] !== 0
    return mesh.copiesOf(node).flatMap((number) => {
      const own = around.filter(({ block, element }) => mesh.numberOf(node, block.cells[element]) === number)
      const isKnot = own.some(({ xi }) => xi.length !== own[0].xi.length)
      const isNeeded = freedoms.turned.has(number) || (isNonlinear && isTwisted && isEnd && isGripped(node))
      const balancing = counterweights(draft, isNeeded || isKnot ? own : own.filter(({ xi }) => xi.length === 1))
      if (balancing.length > 0 || isKnot || !isNeeded) return balancing.map((stub) => ({ ...stub, number }))
      const tangents = tangentsAt(draft, point.block, point.element, point.xi)
      const along = tangents.length === 2 ? normalize(normalOf(tangents)) : perpendicular(normalize(tangents[0]))
      return [{ point, along, number }]
    })
  })

  const sectionOf = ({ point, along, offset }: Stub): string => {
    const { size, young } = wallOf(draft, point)
    const name = materials.nameOf('stub', { kind: 'elastic', young: WEAK * young, poisson: 0, density: 1e-30 }, false)
    const shift = offset ? `, OFFSET1=${figure(-length3(offset) / size)}` : ''
    const first = offset ? normalize(offset) : perpendicular(along)
    const direction = first.map((c) => Number(c.toFixed(offset ? 6 : 1)))
    return [`MATERIAL=${name}, SECTION=RECT${shift}`, row(size, size), row(...direction)].join('\n')
  }
  for (const [section, own] of groupBy(stubs, sectionOf)) {
    const elements = own.map(({ point, along, number }) => {
      const reach = times(along, wallOf(draft, point).size / 2)
      return [number, ...[1, 2].map((k) => mesh.addNode(add(mesh.pointOf(number), times(reach, k))))]
    })
    cards.push(`*BEAM SECTION, ELSET=${mesh.addElements('stubs', 'B32', elements)}, ${section}`.split('\n'))
  }
}

/** Whether an offset shell is held at a node, or loaded along its surface there. */
function isLevered(draft: Draft, loadings: readonly Loading[], node: number): boolean {
  const { standIn, offsets } = draft
  const isOffset =
    offsets.size > 0 &&
    standIn.junctions.elementsAt(node).some(({ block, element }) => offsets.has(block.cells[element]))
  const normal = isOffset && smoothNormalAt(draft, node)
  const pulls = (forces: Float64Array): boolean => {
    const force = vec3([0, 1, 2].map((c) => forces[standIn.unknownOf(node, c)]))
    return normal ? length3(cross(force, normal)) > 0.01 * length3(force) : false
  }
  return (
    isOffset &&
    loadings.some(
      ({ translations, scaled, constant }) => translations.byNode.has(node) || pulls(scaled) || pulls(constant),
    )
  )
}

/**
 * Without a knot, CalculiX loads and holds an offset section at its centroid. With one, it does not converge unless the
 * sections' nodes have their mean at the knot. So each offset section gets a stub with the opposite offset.
 */
function counterweights(draft: Draft, around: readonly BlockPoint[]): Stub[] {
  const sections = around.flatMap((point) => {
    const { block, element, xi } = point
    const section = draft.offsets.get(block.cells[element])
    if (!section) return []
    const tangents = tangentsAt(draft, block, element, xi)
    if (xi.length === 1) return { point, along: normalize(tangents[0]), ...section }
    // A shell's section has three nodes, and a stub's has eight.
    const normal = normalize(normalOf(tangents))
    return { point, along: perpendicular(normal), key: section.key, vector: times(normal, (3 / 8) * section.vector[2]) }
  })
  return sections
    .filter(
      ({ key, along }, k) => k === sections.findIndex((other) => other.key === key && dot3(other.along, along) > FOLD),
    )
    .map(({ point, along, vector }) => ({ point, along, offset: times(vector, -1) }))
}

/**
 * A shell does not resist the spin of a knot about its normal n. So that spin is made the one of the surface, which is
 * ½ Σ (n × gᵅ)·∂u/∂ξᵅ with the dual tangents gᵅ. A beam that runs along the shell holds it already.
 */
function holdSpin(draft: Draft, node: number): void {
  const { standIn, mesh, freedoms } = draft
  const around = standIn.junctions.elementsAt(node).filter((point) => point.block.frameAt)
  const [beams, shells] = [1, 2].map((dimension) => around.filter(({ xi }) => xi.length === dimension))
  if (shells.length === 0 || freedoms.turnsWith.has(node) || freedoms.following.has(node)) return
  if (beams.length === 0 && !freedoms.turned.has(mesh.numberOf(node))) return
  const normal = commonNormal(draft, shells)
  if (!normal || beams.some(({ block, element }) => standIn.junctions.runsAlongSurface(block, element))) return
  if ([...freedoms.of(node, TURNS, normal).keys()].every((freedom) => freedoms.taken.has(freedom))) return
  const terms = shells.flatMap(({ block, element, xi }) => {
    const [[a, b], [byA, byB]] = [tangentsAt(draft, block, element, xi), block.interpolation.evaluate(xi).gradients]
    const scale = 1 / (2 * shells.length * dot3(cross(a, b), normal))
    return Array.from(nodesOfElement(block, element), (each, i) =>
      freedoms.of(each, MOVES, times(subtract(times(b, byA[i]), times(a, byB[i])), scale)),
    )
  })
  const spin = combineForms(Array<number>(terms.length).fill(1), terms)
  freedoms.equate(difference(freedoms.of(node, TURNS, normal), spin))
}

/** The size is less than that of the element's own section, or CalculiX might take the two for one. */
function wallOf(draft: Draft, { block, element }: BlockPoint): { size: number; young: number } {
  const own = block as StandInBlock
  const [{ young1: young }] = pliesOf(requireSolid(materialOf(draft, own).material))
  const halves = own.original.sectionAt?.(element, [0])
  const size = halves ? 2 * Math.min(...halves.map(length3)) : draft.graph.params<ShellParams>(own.source).thickness
  return { size: 0.7 * size, young }
}
