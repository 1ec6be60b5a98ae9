import { valuesAt, type SpatialFunction } from '../../../fem/constraints/flow'
import { normalOf } from '../../../fem/interpolation/geometry'
import { requireSolid } from '../../../fem/materials/material'
import { surfaceAxes } from '../../../fem/materials/section'
import { TRIANGLE } from '../../../mesh/shapes'
import { add, cross, normalize, times, vec3 } from '../../../mesh/vec3'
import { figure, row } from '../cards'
import { addSections, centreOf, materialOf, tangentsAt, type SectionWriter } from './sections'

export interface ShellParams {
  readonly thickness: number
  readonly offset?: number
  readonly direction?: readonly SpatialFunction[]
}

/** CalculiX has two points through each layer, which are too few for a wall that yields. */
const YIELDING_LAYERS = 4
/** The cell's length over the thickness, from which on an S6 is much too stiff. */
const THIN = 20

export const writeShells: SectionWriter = (draft, batch) => {
  const [{ graph, materials, isNonlinear }, { block, isHeated }] = [draft, batch]
  const { thickness, offset = 0, direction } = graph.params<ShellParams>(block.source)
  const { id, material: given } = materialOf(draft, block)
  const [material, isTriangle] = [requireSolid(given), block.shape === TRIANGLE]
  // The deck's offset is from the middle of the wall to the mesh, in thicknesses.
  const keyword = `*SHELL SECTION, ELSET=SET${offset === 0 ? '' : `, OFFSET=${figure(-offset / thickness)}`}`

  // A strip of reduced elements that is one cell wide has modes without stiffness. Layers need those elements, though.
  const isLayered = material.kind === 'layered' ? material.plies.length > 1 : material.kind === 'plastic' && isNonlinear
  const isFree = (node: number): boolean => draft.standIn.junctions.elementsAt(node).length === 1
  const spansStrip = (element: number): boolean => {
    const middles = draft.mesh.nodesOf(block, element).slice(4)
    return [0, 1].some((k) => isFree(middles[k]) && isFree(middles[k + 2]))
  }
  const type = isTriangle ? 'S6' : !isLayered && batch.elements.some(spansStrip) ? 'S8' : 'S8R'

  if (isTriangle && draft.standIn.cellLength > THIN * thickness)
    draft.remarks.say(
      'warning',
      block.source,
      'CalculiX’s triangles lock in so thin a wall. Use quadrilaterals, or a finer mesh.',
    )
  for (const cell of offset === 0 ? [] : block.cells)
    draft.offsets.set(cell, { key: row(thickness, offset), vector: [0, 0, offset] })
  addSections(draft, batch, type, (element) => {
    if (material.kind !== 'layered') {
      const name = materials.nameOf(id, material, isHeated)
      if (!isLayered) return [`${keyword}, MATERIAL=${name}`, row(thickness)]
      return [
        `${keyword}, COMPOSITE`,
        ...Array<string>(YIELDING_LAYERS).fill(row(thickness / YIELDING_LAYERS, '', name)),
      ]
    }
    const normal = normalize(normalOf(tangentsAt(draft, block, element, isTriangle ? [1 / 3, 1 / 3] : [0, 0])))
    const [x, y] = surfaceAxes(
      normal,
      direction && normalize(vec3(valuesAt(direction, centreOf(draft, block, element)))),
    )
    const layers = material.plies.map((ply) => {
      const fibres = add(times(x, Math.cos(ply.angle)), times(y, Math.sin(ply.angle)))
      // A wall is in plane stress, so these ratios change nothing. Zeros keep every ply stable.
      const name = materials.nameOf(id, { ...ply, poisson13: 0, poisson23: 0 }, isHeated)
      return { share: ply.share, name, axes: materials.orientationOf(fibres, cross(normal, fibres)) }
    })
    if (layers.length === 1)
      return [`${keyword}, MATERIAL=${layers[0].name}, ORIENTATION=${layers[0].axes}`, row(thickness)]
    return [`${keyword}, COMPOSITE`, ...layers.map(({ share, name, axes }) => row(share * thickness, '', name, axes))]
  })
}
