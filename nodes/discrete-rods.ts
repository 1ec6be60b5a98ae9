import type { NodeDefinition } from '../src/graph/define-node'
import { discreteRod } from './element/discrete-rod'
import { projection } from './integrator/projection'
import { sagFree } from './model/sag-free'

export const discreteRodNodes: readonly NodeDefinition[] = [discreteRod, sagFree, projection]
