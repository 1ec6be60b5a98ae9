import { cellOf, pointOf, type Mesh } from '../../mesh/mesh'
import { normalize, subtract } from '../../mesh/vec3'
import type { Equation } from '../constraints/equation'
import { displacement } from '../dofs/fields'
import { nodesOfElement, type Domain, type ElementBlock } from '../elements/part'
import { combinePoints } from '../interpolation/geometry'
import { nearestIn } from '../interpolation/locate'
import { rigidLink, stayAbreast } from './equations'
import { displacementAt, type BlockPoint } from './incidence'

/**
 * A node hangs if it lies on a cell whose element does not use it, as the middle of a flat triangle's edge does. This
 * gives the element that each of the `shared` nodes hangs on. Nothing hangs on a pinned bar.
 */
export function hostsOf(
  mesh: Mesh,
  blocks: readonly ElementBlock[],
  shared: ReadonlySet<number>,
  elementsAt: (node: number) => BlockPoint[],
): Map<number, BlockPoint> {
  const nearest = new Map<number, BlockPoint & { readonly gap: number }>()
  const hangsOn = (block: ElementBlock, node: number): boolean => {
    const users = elementsAt(node)
    return users.length > 0 && users.every((user) => user.block !== block)
  }
  for (const block of shared.size > 0 ? blocks.filter(({ frameAt }) => frameAt) : []) {
    block.cells.forEach((cell, element) => {
      for (const node of cellOf(mesh, cell)) {
        if (!shared.has(node) || !hangsOn(block, node)) continue
        const found = nearestIn(mesh, block, element, pointOf(mesh, node))
        if (found.gap < (nearest.get(node)?.gap ?? Infinity)) nearest.set(node, { ...found, block, element })
      }
    })
  }
  return nearest
}

/** On a curved mesh the node lies a little off its host. */
export function hangingEquations(
  { mesh, dofs }: Domain,
  node: number,
  host: BlockPoint,
  cellLength: number,
): Equation[] {
  const { block, element, xi } = host
  const offset = subtract(pointOf(mesh, node), nearestIn(mesh, block, element, pointOf(mesh, node)).point)
  const [to, from] = [dofs.formsAt(displacement, node), displacementAt(dofs, host)]
  return rigidLink(to, from, block.frameAt?.(element, xi), offset, cellLength)
}

/**
 * The middle of a member on a surface is tied along the member alone. A straight edge would keep it from bending
 * sideways. Left free, it would slip, and an offset section would lose its composite action within each cell.
 */
export function noSlip(
  { mesh, dofs }: Pick<Domain, 'mesh' | 'dofs'>,
  node: number,
  member: BlockPoint,
  host: BlockPoint,
  cellLength: number,
): Equation[] {
  const [frame, [start, , end]] = [
    member.block.frameAt?.(member.element, member.xi),
    nodesOfElement(member.block, member.element),
  ]
  if (!frame) return []
  const point = combinePoints(
    mesh,
    nodesOfElement(host.block, host.element),
    host.block.interpolation.evaluate(host.xi).values,
  )
  const along = normalize(subtract(pointOf(mesh, end), pointOf(mesh, start)))
  const [to, from] = [dofs.formsAt(displacement, node), displacementAt(dofs, host)]
  return [stayAbreast(to, from, frame, subtract(pointOf(mesh, node), point), along, cellLength)]
}
