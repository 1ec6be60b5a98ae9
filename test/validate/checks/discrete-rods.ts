import type { Check } from '../trial'

export const discreteRods: readonly Check[] = []
