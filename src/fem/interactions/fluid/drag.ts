import { lengthOf, requireOnLine, rodElements, type RodElement } from '../../elements/slender'
import type { Condition } from '../../model/condition'
import type { Discretization } from '../../model/discretization'
import { connectedPieces } from '../../model/pieces'
import type { Body } from '../contact/bodies'
import { addInteraction } from '../interactions'
import { localDrag, type Dragged } from './local-drag'
import { effectiveRadius, Station, stationsOn } from './stations'

export interface DragOptions {
  readonly source: string
  readonly where: string
  readonly viscosity: number
  readonly density: number
  /** Of the quadratic drag: along the rod, and across it. */
  readonly coefficients: readonly number[]
}

/** The drag coefficient of a ball in a fast flow, below the drag crisis. */
const OF_BALL = 0.47

/** A fluid at rest, by resistive force theory (Gray and Hancock 1955), and by the square of the speed. */
export function drag(options: DragOptions): Condition {
  const { source, where, viscosity, density, coefficients } = options
  if (viscosity + density === 0) throw new Error('This fluid has no drag. Give it a viscosity, a density, or both.')
  if (coefficients.some((value) => value < 0)) throw new Error('No drag coefficient may be below 0.')
  return {
    source,
    where,
    apply(discretization, loading) {
      const elements = rodElements(discretization, where, 'Drag')
      requireOnLine(elements, 'Drag')
      const wholeLength = wholeLengths(discretization, elements)
      const groups = elements.flatMap((element) => {
        const { profile } = element.block.section
        const [radius, width] = [effectiveRadius(element), 2 * Math.max(...profile.half)]
        const slenderness = wholeLength(element) / radius
        if (viscosity > 0 && slenderness < 5)
          throw new Error(
            `"${element.block.source}" is too short for the drag of a slender rod. Use condition.stokeslets, or a ball.`,
          )
        const broadside = viscosity && (4 * Math.PI * viscosity) / Math.log(slenderness)
        const [along, across] = coefficients.map((each) => (density * width * each) / 2)
        for (const node of element.nodes) loading.tally.nodes.add(node)
        const stations = stationsOn(discretization, element, element.block.interpolation.quadrature)
        const translation: Dragged = { stations, along: [broadside / 2, along], across: [broadside, across] }
        return viscosity > 0 ? [translation, spinDrag(stations, viscosity, radius)] : [translation]
      })
      const all = [...groups, ...loading.balls.flatMap((ball) => dragOn(ball, options))]
      addInteraction(loading, { source, isViscous: viscosity > 0, within: ({ slopes }) => localDrag(all, slopes[0]) })
    },
  }
}

/** That of a long cylinder that spins about its axis. */
export const spinDrag = (stations: readonly Station[], viscosity: number, radius: number): Dragged => ({
  stations,
  along: [4 * Math.PI * viscosity * radius ** 2, 0],
  across: [0, 0],
  isOfSpin: true,
})

/** Stokes's laws. */
function dragOn({ nodes, radius }: Body, { viscosity, density }: DragOptions): Dragged[] {
  const ball = { stations: [new Station(nodes)], along: [0, 0] } as const
  return [
    { ...ball, across: [6 * Math.PI * viscosity * radius, (OF_BALL * density * Math.PI * radius ** 2) / 2] },
    { ...ball, across: [8 * Math.PI * viscosity * radius ** 3, 0], isOfSpin: true },
  ]
}

/** The length of all the selected rod that an element hangs together with. */
function wholeLengths(
  discretization: Discretization,
  elements: readonly RodElement[],
): (element: RodElement) => number {
  const pieces = new Map(
    connectedPieces(discretization).flatMap(({ nodes }, k) => Array.from(nodes, (node) => [node, k] as const)),
  )
  const totals = new Map<number | undefined, number>()
  const wholeLength = ({ nodes }: RodElement): number => totals.get(pieces.get(nodes[0])) ?? 0
  for (const element of elements) totals.set(pieces.get(element.nodes[0]), wholeLength(element) + lengthOf(element))
  return wholeLength
}
