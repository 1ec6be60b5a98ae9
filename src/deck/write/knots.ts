import { normalOf } from '../../fem/interpolation/geometry'
import { pliesOf, requireSolid } from '../../fem/materials/material'
import { add, dot3, length3, normalize, perpendicular, times, type Vec3 } from '../../mesh/vec3'
import { row } from './cards'
import type { Draft } from './draft'
import { materialOf, tangentsAt } from './elements/sections'
import type { ShellParams } from './elements/shells'
import { TURNS } from './freedoms'
import { addSprings } from './springs'
import type { StandInBlock } from './stand-in'

/*
 * CalculiX turns shells and beams into solids, whose nodes have no rotations. Only where unlike sections meet does it
 * make a rigid knot, whose rotation can stand in an equation.
 */

/** Normals that are further apart than this make a knot. */
const FOLD = Math.cos((20 * Math.PI) / 180)
/** Of a stub's modulus to that of its element, and of the spring against its spin to the shell's rigidity. */
const WEAK = 1e-4

/** The normal at a node of shells alone, unless they form a fold there. */
export function smoothNormalAt(draft: Pick<Draft, 'standIn'>, node: number): Vec3 | undefined {
  const around = draft.standIn.junctions.elementsAt(node).filter(({ block }) => block.frameAt)
  if (around.length === 0 || around.some(({ xi }) => xi.length !== 2)) return undefined
  const normals = around.map(({ block, element, xi }) => normalize(normalOf(tangentsAt(draft, block, element, xi))))
  return normals.every((normal) => dot3(normal, normals[0]) > FOLD) ? normalize(normals.reduce(add)) : undefined
}

/** Makes a knot of each node whose rotation is in an equation, by standing a short and limp beam on it. */
export function writeKnots(draft: Draft): void {
  const { standIn, mesh, freedoms, materials, cards } = draft
  const turned = freedoms.turned
  const sections = new Map<string, number[][]>()
  for (const node of turned.size > 0 ? standIn.active.filter((each) => mesh.has(each)) : []) {
    for (const number of mesh.copiesOf(node).filter((each) => turned.has(each))) {
      const [{ block, element, xi }] = standIn.junctions.elementsAt(node).filter((point) => point.block.frameAt)
      const { size, young } = wallOf(draft, block as StandInBlock, element)
      const [tangents, normal] = [tangentsAt(draft, block, element, xi), smoothNormalAt(draft, node)]
      const along = normalize(xi.length === 2 ? normalOf(tangents) : tangents[0])
      const others = [0.5, 1].map((share) => mesh.addNode(add(mesh.pointOf(number), times(along, share * size))))
      const stub = { kind: 'elastic', young: WEAK * young, poisson: 0, density: 1e-30 } as const
      const section = [
        `MATERIAL=${materials.nameOf('stub', stub, false)}, SECTION=RECT`,
        row(0.7 * size, 0.7 * size),
        row(...perpendicular(along).map((c) => Number(c.toFixed(6)))),
      ].join('\n')
      sections.set(section, [...(sections.get(section) ?? []), [number, ...others]])
      if (normal)
        addSprings(draft, 'spin', [{ stretch: freedoms.at(number, TURNS, normal), law: WEAK * young * size ** 3 }])
    }
  }
  for (const [section, stubs] of sections)
    cards.push(`*BEAM SECTION, ELSET=${mesh.addElements('stubs', 'B32', stubs)}, ${section}`.split('\n'))
}

function wallOf(draft: Draft, block: StandInBlock, element: number): { size: number; young: number } {
  const [{ young1: young }] = pliesOf(requireSolid(materialOf(draft, block).material))
  const halves = block.original.sectionAt?.(element, [0])
  const size = halves ? 2 * Math.min(...halves.map(length3)) : draft.graph.params<ShellParams>(block.source).thickness
  return { size, young }
}
