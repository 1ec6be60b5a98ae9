import type { Preview, Symbols } from '../../graph/preview'

/** Each kind's words, and its place among the theme's colours. */
export const KINDS: Record<Symbols['kind'] | 'probe', readonly [text: string, colour: number]> = {
  hold: ['held', 0],
  clamp: ['no rotation', 2],
  force: ['force', 4],
  moment: ['moment', 3],
  motion: ['prescribed', 1],
  probe: ['probe', 3],
}

/** From the model to the camera. */
export const OBLIQUE = [0.9, -1.3, 0.8] as const

export const bodyColour = (dark: boolean): string => (dark ? '#6b7a93' : '#e9f1ff')

/** The more symbols there are, the smaller they are, so that they do not merge. The model has size 1. */
export const symbolSize = (count: number): number => Math.max(0.012, 0.07 / count ** 0.22)

export const kindsIn = ({ symbols, probes = [] }: Preview): (keyof typeof KINDS)[] => [
  ...new Set([...symbols.map(({ kind }) => kind), ...probes.map(() => 'probe' as const)]),
]
