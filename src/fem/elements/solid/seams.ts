import { cellOf, nodeCount, type Mesh } from '../../../mesh/mesh'
import { cornersOf, shapeOf, type Shape } from '../../../mesh/shapes'
import { displacement } from '../../dofs/fields'
import { blendForms } from '../../dofs/linear-form'
import { interpolationOf } from '../../interpolation/cell-interpolation'
import { displacementAt } from '../../joints/incidence'
import { nodesOfElement, type Domain, type ElementBlock, type Seams } from '../part'

/** How solids meet each other, and shells and rods. */
export const seams: Seams = { close, hinges }

/** Marks the nodes that solids use. */
function solidNodes(mesh: Mesh, blocks: readonly ElementBlock[]): Uint8Array {
  const isUsed = new Uint8Array(nodeCount(mesh))
  for (const { nodes, isContinuum } of blocks) if (isContinuum) for (const node of nodes) isUsed[node] = 1
  return isUsed
}

/** The middle nodes of a quadratic solid follow the flat side of a first-order neighbour, or a crack would open. */
function close({ mesh, dofs, constraints }: Domain, blocks: readonly ElementBlock[]): void {
  const shapeIn = (block: ElementBlock): Shape => shapeOf(cellOf(mesh, block.cells[0]))
  const isFirstOrder = (block: ElementBlock): boolean =>
    block.interpolation.nodes.length === shapeIn(block).corners.length
  const isOpen = solidNodes(
    mesh,
    blocks.filter((block) => !isFirstOrder(block)),
  )
  if (!isOpen.includes(1)) return
  for (const block of blocks.filter((block) => block.isContinuum && isFirstOrder(block))) {
    const places = interpolationOf(shapeIn(block)).nodes
    block.cells.forEach((cell, element) => {
      cellOf(mesh, cell).forEach((node, k) => {
        if (!isOpen[node] || nodesOfElement(block, element).includes(node)) return
        isOpen[node] = 0
        const sides = [dofs.formsAt(displacement, node), displacementAt(dofs, { block, element, xi: places[k] })]
        constraints.add(
          { source: block.source, node },
          blendForms([1, -1], sides).map((form) => ({ form })),
        )
      })
    })
  }
}

/** A rod passes a moment to a solid if both ends of a cell are on it, and a shell if three corners are. */
function hinges({ mesh, releases }: Domain, blocks: readonly ElementBlock[]): Map<number, string> {
  const [found, turning] = [new Map<number, string>(), blocks.filter(({ frameAt }) => frameAt)]
  if (turning.length === 0) return found
  const [isOnSolid, held] = [solidNodes(mesh, blocks), new Set<number>()]
  for (const { cells, source } of turning) {
    for (const cell of cells) {
      const nodes = cellOf(mesh, cell)
      const shared = cornersOf(nodes).filter((node) => isOnSolid[node] && !releases?.(node, cell))
      for (const node of shared) {
        if (shared.length > shapeOf(nodes).dimension) held.add(node)
        else found.set(node, source)
      }
    }
  }
  for (const node of held) found.delete(node)
  return found
}
