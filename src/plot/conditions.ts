import type { AppliedCondition } from '../graph/result'
import { formatCount, formatNumber } from './format'

const vectorText = (vector: readonly number[], digits: number): string =>
  `(${vector.map((value) => formatNumber(value, digits)).join(', ')})`

export const nodesText = ({ nodes }: AppliedCondition): string =>
  `${formatCount(nodes)} ${nodes === 1 ? 'node' : 'nodes'}`

/** Such as "force (0, 0, −5)". A pure moment leaves its force out, and a support has nothing. */
export function totalsText({ force, moment }: AppliedCondition, digits: number): string[] {
  const forces = force && (!moment || force.some((value) => value !== 0)) ? [`force ${vectorText(force, digits)}`] : []
  return [...forces, ...(moment ? [`moment ${vectorText(moment, digits)}`] : [])]
}

/** The model, and the values of a sweep that the figures are for. */
export function caseText({ model, parameters }: AppliedCondition): string {
  return [model, ...Object.entries(parameters).map(([list, value]) => `${list} = ${formatNumber(value, 7)}`)].join(', ')
}
