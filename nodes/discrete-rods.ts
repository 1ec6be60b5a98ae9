import type { NodeDefinition } from '../src/graph/define-node'

export const discreteRodNodes: readonly NodeDefinition[] = []
