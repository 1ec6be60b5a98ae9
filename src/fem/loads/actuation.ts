import { pointOf, type Mesh } from '../../mesh/mesh'
import { distance, dot3, formatPoint, subtract, type Vec3 } from '../../mesh/vec3'
import { pointOn } from '../../mesh/segments'
import { isConstrained, lengthOf, rodElements, type Rod, type RodElement } from '../elements/slender'
import type { Condition } from '../model/condition'
import { ModelError } from '../model/model-error'
import type { LoadOptions } from './loads'

/** A formula of s, t, x, y and z. s runs from 0 to 1 along each rod, and x, y and z are where a point was drawn. */
export type RodFormula = (...variables: number[]) => number

export interface ActuationOptions extends LoadOptions {
  /** Whether a formula has t in it. */
  readonly isTimed: boolean
}

/** A stretch that a rod takes on by itself. Of two layers, the top one does. */
export const swelling = (options: ActuationOptions, strain: RodFormula): Condition =>
  actuation(options, 'A swelling', true, ({ section: { swelling = [0, 0, 1, 0, 0, 0] } }, variables) => {
    const amount = strain(...variables)
    return swelling.map((unit) => amount * unit)
  })

/** A natural curvature about axes 1, 2 and 3, or the moments that give it (Gazzola et al. 2018). */
export function muscle(
  options: ActuationOptions,
  formulas: readonly RodFormula[],
  areMoments: boolean,
  envelope: readonly number[],
): Condition {
  return actuation(options, 'A muscle', false, ({ section: { bending } }, variables) => {
    const size = cubicSpline(envelope, variables[0])
    return [0, 0, 0, ...formulas.map((formula, a) => (size * formula(...variables)) / (areMoments ? bending[a] : 1))]
  })
}

/** The clamped B-spline with even knots on 0..1, by de Boor's rule. */
export function cubicSpline(coefficients: readonly number[], s: number): number {
  const spans = coefficients.length - 3
  const knot = (i: number): number => Math.max(0, Math.min(1, (i - 3) / spans))
  const first = Math.min(spans - 1, Math.floor(s * spans))
  const d = coefficients.slice(first, first + 4)
  for (let r = 1; r <= 3; r++)
    for (let j = 3; j >= r; j--) {
      const share = (s - knot(first + j)) / (knot(first + j + 4 - r) - knot(first + j))
      d[j] = (1 - share) * d[j - 1] + share * d[j]
    }
  return d[3]
}

function actuation(
  { source, where, scaled, isTimed }: ActuationOptions,
  what: string,
  stretches: boolean,
  strainsOf: (rod: Rod, variables: readonly number[]) => number[],
): Condition {
  return {
    source,
    where,
    apply(discretization, loading) {
      const { mesh } = discretization
      const [chosen, shares] = [
        rodElements(discretization, where, what),
        arcShares(rodElements(discretization, 'all', what)),
      ]
      for (const { nodes } of chosen) for (const node of nodes) loading.tally.nodes.add(node)
      for (const block of new Set(chosen.map((each) => each.block))) {
        if (stretches && isConstrained(discretization, block))
          throw new Error(
            `"${block.source}" cannot swell, since constraints keep its shape. Use element.rod or element.bilayer.`,
          )
        if (!block.materials?.every(({ actuate }) => actuate))
          throw new Error(`${what} cannot act on "${block.source}". Use element.rod.`)
        const own = new Map(
          chosen.filter((each) => each.block === block).map((each) => [block.cells[each.element], each]),
        )
        loading.actuations.push({
          source,
          block,
          factors: [Number(scaled), Number(!scaled)],
          timeOf: isTimed ? (values) => values[loading.clock ?? -1] : undefined,
          at(cell, place) {
            const each = own.get(cell)
            if (!each) return undefined
            const [from, to] = shares(each)
            const s = from + (to - from) * shareWithin(mesh, each, place)
            return (time) => {
              const strains = strainsOf(block, [s, time, ...place])
              if (strains.every(Number.isFinite)) return strains
              throw new ModelError(
                `The formula has no finite value at ${formatPoint(place)}${isTimed ? ` and t = ${time}` : ''}. Check it.`,
                source,
              )
            }
          },
        })
      }
    },
  }
}

/** The s at the two ends of each element. A rod runs from element to element for as long as one starts where another ends. */
function arcShares(elements: readonly RodElement[]): (element: RodElement) => [number, number] {
  const meeting = new Map<number, RodElement[]>()
  for (const each of elements)
    for (const node of [each.nodes[0], each.nodes[each.nodes.length - 1]])
      meeting.set(node, [...(meeting.get(node) ?? []), each])
  const after = ({ nodes }: RodElement): RodElement | undefined => {
    const end = nodes[nodes.length - 1]
    return meeting.get(end)?.length === 2 ? meeting.get(end)?.find((each) => each.nodes[0] === end) : undefined
  }
  const followers = new Set(elements.map(after))
  const ranges = new Map<string, [number, number]>()
  const keyOf = ({ block, element }: RodElement): string => `${block.source} ${element}`
  // A ring has no element that follows none, so it starts at its first.
  for (const first of [...elements.filter((each) => !followers.has(each)), ...elements]) {
    const rod = new Set<RodElement>()
    for (
      let each: RodElement | undefined = first;
      each && !rod.has(each) && !ranges.has(keyOf(each));
      each = after(each)
    )
      rod.add(each)
    const whole = [...rod].reduce((sum, each) => sum + lengthOf(each), 0)
    let way = 0
    for (const each of rod) ranges.set(keyOf(each), [way / whole, (way += lengthOf(each)) / whole])
  }
  return (element) => ranges.get(keyOf(element)) ?? [0, 1]
}

/** The share of an element's length that lies before a place on it. */
function shareWithin(mesh: Mesh, element: RodElement, place: Vec3): number {
  let [way, best] = [0, { gap: Infinity, way: 0 }]
  element.spans.forEach((span, k) => {
    const [start, end] = [0, 1].map((side) => pointOf(mesh, element.nodes[k + side]))
    const share = Math.max(0, Math.min(1, dot3(subtract(place, start), subtract(end, start)) / span ** 2))
    const gap = distance(place, pointOn([start, end], share))
    if (gap < best.gap) best = { gap, way: way + share * span }
    way += span
  })
  return best.way / way
}
