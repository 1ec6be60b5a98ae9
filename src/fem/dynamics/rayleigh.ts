import type { Condition } from '../model/condition'
import type { Damping } from '../model/loading'
import { SOLID } from '../model/physics'
import { massesIn } from '../loads/loads'

export interface DampingOptions extends Pick<Damping, 'mass' | 'stiffness'> {
  readonly source: string
  readonly where: string
}

/** The coefficients that give this ratio of critical damping at two frequencies, in cycles per unit time. */
export function rayleighCoefficients(
  ratio: number,
  frequencies: readonly number[],
): Pick<Damping, 'mass' | 'stiffness'> {
  if (frequencies.some((frequency) => !(frequency > 0))) throw new Error('Both frequencies must be above 0.')
  const [low, high] = frequencies.map((frequency) => 2 * Math.PI * frequency)
  return { mass: (2 * ratio * low * high) / (low + high), stiffness: (2 * ratio) / (low + high) }
}

/** Rayleigh's damping of the selected parts. Only a motion feels it. */
export function rayleighDamping({ source, where, mass, stiffness }: DampingOptions): Condition {
  return {
    source,
    where,
    apply(discretization, loading) {
      discretization.require(SOLID, 'Damping')
      const isChosen = discretization.cellTest(where)
      const blocks = discretization.blocks.filter(({ cells }) => cells.some(isChosen))
      const split = blocks.find(({ cells }) => !cells.every(isChosen))
      if (split)
        throw new Error(
          `Damping takes whole parts, and this selects some cells of "${split.source}". Give those an element node of their own.`,
        )
      for (const node of discretization.nodes(where)) loading.tally.nodes.add(node)
      loading.dampings.push(() => ({ mass, stiffness, blocks, pointMasses: massesIn(discretization, loading, where) }))
    },
  }
}
