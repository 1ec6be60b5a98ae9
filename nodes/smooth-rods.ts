import type { NodeDefinition } from '../src/graph/define-node'
import { shooting } from './analysis/shooting'
import { chebyshevRod, clothoid } from './element/smooth-rods'
import { reachPlot } from './plot/reach'

export const smoothRodNodes: readonly NodeDefinition[] = [chebyshevRod, clothoid, shooting, reachPlot]
