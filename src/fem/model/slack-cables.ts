import { pointOf } from '../../mesh/mesh'
import { add, formatPoint, times } from '../../mesh/vec3'
import type { Settling } from '../../solve/problem'
import type { Values } from '../assembly/term'
import { nodesOfElement, type ElementBlock } from '../elements/part'
import type { Discretization } from './discretization'
import type { Loading } from './loading'
import type { Diagnostic } from './model-error'

/** A cable is slack below this many times the force that its law neglects, and clearly taut at ten times more. */
const TAUT = 100

const isSlack = (
  { cables }: ElementBlock,
  load: number,
  ...place: [element: number, at: Values, change?: Values]
): boolean => cables !== undefined && cables.forceIn(...place) < TAUT * cables.slightForce(load)

/** Whether cables alone hold a node that could otherwise move. */
function hangsOnCables({ junctions }: Discretization, loading: Loading, node: number): boolean {
  const isHeld = loading.supportedDirections(node).length >= 3 || junctions.isLinked(node)
  return !isHeld && junctions.elementsAt(node).every(({ block }) => block.cables)
}

/**
 * Cables with no tension jump to another shape under the least load. If the model has such, these λ are small,
 * and yet pull them taut.
 */
export function settlingLoads(discretization: Discretization, loading: Loading): Omit<Settling, 'towards'> | undefined {
  const { size } = loading
  const jumping = discretization.blocks.flatMap(({ cables, nodes }) => {
    if (!cables || cables.prestress > 0 || size === 0) return []
    const jumps = cables.prestress < 0 || nodes.some((node) => hangsOnCables(discretization, loading, node))
    return jumps ? cables : []
  })
  if (jumping.length === 0) return undefined
  const slightest = (load: number): number => Math.max(...jumping.map((cables) => cables.slightForce(load))) / size
  // Under endless loads the slight force is a fixed share of EA.
  return { enough: 10 * TAUT * slightest(size), clear: TAUT * slightest(Infinity) }
}

/** A theory that is linear about `at` is wrong for a cable that is slack there, or goes slack over the `change`. */
export function slackInLinearTheory(
  { mesh, blocks }: Discretization,
  { size }: Loading,
  at: Values,
  change?: Values,
): Diagnostic | undefined {
  for (const block of blocks.filter(({ cables }) => cables)) {
    const { cells, source } = block
    const element = cells.findIndex((_, k) => isSlack(block, size, k, at) || isSlack(block, size, k, at, change))
    if (element < 0) continue
    const [start, end] = Array.from(nodesOfElement(block, element), (node) => pointOf(mesh, node))
    const state = isSlack(block, size, element, at) ? 'is slack' : 'goes slack'
    const text = `The cable at ${formatPoint(times(add(start, end), 0.5))} ${state}, which a linear theory cannot follow. Give it more prestress, or use analysis.path. If it only ever pulls, switch cable off.`
    return { level: 'warning', text, source }
  }
  return undefined
}

/** A knot of a net whose cables are all slack has no definite place. One slack guy among taut ones does no harm. */
export function slackKnots(discretization: Discretization, loading: Loading, at: Values): Diagnostic[] {
  const [{ blocks, junctions, dofs }, { size }] = [discretization, loading]
  return blocks.flatMap((block) => {
    const { cables, cells, nodes, source } = block
    if (!cables) return []
    const areAllSlack = cells.every((_, element) => isSlack(block, size, element, at))
    const loose = nodes.find((node) => {
      const around = junctions.elementsAt(node)
      const isKnot = (around.length > 2 || areAllSlack) && hangsOnCables(discretization, loading, node)
      return isKnot && around.every((each) => isSlack(each.block, size, each.element, at))
    })
    if (loose === undefined) return []
    const text = `Every cable at ${dofs.placeOf(loose)} is slack, so nothing decides where that node is. Give the cables a prestress, or a load such as their weight.`
    return { level: 'warning' as const, text, source }
  })
}
