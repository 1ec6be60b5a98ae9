import { subtract, vec3, type Vec3 } from '../../mesh/vec3'
import type { Values } from '../assembly/term'
import type { DofHandler } from '../dofs/dof-handler'
import { displacement } from '../dofs/fields'
import { nodesOfElement, type Domain } from '../elements/part'
import { Locator, type Location } from '../interpolation/locate'
import type { Reader } from '../output/reader'
import type { MovingFluid } from './moving-fluid'

/** From the residual of the fluid alone, which is more accurate than its stresses. */
export function wallForce(
  fluids: readonly MovingFluid[],
  dofs: DofHandler,
  nodes: ReadonlySet<number>,
  component: number,
): Reader {
  const parts = fluids.map((fluid) => fluid.forcesOn(nodes))
  const [terms, inertia] = [parts.flatMap((part) => part.terms), parts.flatMap((part) => part.inertia)]
  const unknowns = Array.from(nodes, (node) => dofs.find(displacement, node, component))
  return {
    read({ values, linearized, rates }) {
      const [forces, rest] = [new Float64Array(values.length), new Float64Array(values.length)]
      for (const term of terms) {
        if (linearized) term.addProduct(rest, values, forces)
        else term.addForces(values, forces)
      }
      for (const term of rates ? inertia : [])
        term.about({ values, velocity: rates?.[0] ?? rest, acceleration: rest }, [0, 0]).addForces(rest, forces)
      return -unknowns.reduce((sum, unknown) => sum + forces[unknown], 0)
    },
  }
}

const MOST_ROUNDS = 40

/** Reads the point of the mesh that has moved to where `locations` were drawn, unless they are on the `boundary`. */
export function fixedPointReader(
  { mesh, dofs }: Domain,
  fluids: readonly MovingFluid[],
  boundary: ReadonlySet<number>,
  locations: readonly Location[],
  read: (locations: readonly Location[]) => Reader,
): Reader {
  const sharesOf = ({ block, element, xi }: Location): [node: number, share: number][] =>
    block.interpolation.evaluate(xi).values.map((share, k) => [nodesOfElement(block, element)[k], share])
  const [{ point: target, span }] = locations
  if (sharesOf(locations[0]).every(([node, share]) => boundary.has(node) || Math.abs(share) < 0.01))
    return read(locations)

  const locator = locators.get(fluids) ?? new Locator(mesh, fluids)
  locators.set(fluids, locator)
  const missAt = (found: Location, at: Values): Vec3 => {
    const shares = sharesOf(found)
    const moved = [0, 1].map((c) =>
      shares.reduce((sum, [node, share]) => sum + share * at[dofs.find(displacement, node, c)], found.point[c]),
    )
    return subtract(vec3([...moved, target[2]]), target)
  }
  return {
    read(view) {
      let found = locations
      // Each round moves back by the miss, or by a part of it where the mesh is stretched.
      for (let round = 0, relaxation = 1; round < MOST_ROUNDS && !view.linearized; round++) {
        const miss = missAt(found[0], view.values)
        if (Math.hypot(...miss) < 1e-9 * span) break
        const next = locator.locate(vec3(found[0].point.map((x, c) => x - relaxation * miss[c])))
        if (Math.hypot(...missAt(next[0], view.values)) < Math.hypot(...miss)) found = next
        else relaxation /= 2
      }
      return read(found).read(view)
    },
  }
}

const locators = new WeakMap<readonly MovingFluid[], Locator>()
