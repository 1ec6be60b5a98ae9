import type { NodeDefinition } from '../src/graph/define-node'

export const builtinNodes: readonly NodeDefinition[] = []
