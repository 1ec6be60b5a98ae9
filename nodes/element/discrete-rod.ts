import { param } from '../../src/graph/param'
import { defineRod } from './define-rod'

export const discreteRod = defineRod(
  'cosserat',
  {
    type: 'element.discrete-rod',
    title: 'Discrete rod',
    summary: 'The discrete elastic rod: straight edges that do not shear, with bend and twist at the vertices.',
    keywords: 'rope, hair, ribbon, strand, der, string, thread',
    source: 'Bergou, Wardetzky, Robinson, Audoly and Grinspun (2008)',
  },
  {
    params: {
      inextensible: param.boolean({ default: false, help: 'Whether the edges keep their lengths exactly.' }),
      rigidEnds: param.boolean({
        default: false,
        advanced: true,
        help: 'Whether a clamp holds the whole end edge, as in the paper. That is less accurate.',
      }),
    },
    load: () => import('../../src/fem/elements/rod/discrete/specify'),
  },
)
