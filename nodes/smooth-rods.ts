import type { NodeDefinition } from '../src/graph/define-node'

export const smoothRodNodes: readonly NodeDefinition[] = []
