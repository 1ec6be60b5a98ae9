import type { Check } from '../trial'

export const smoothRods: readonly Check[] = []
