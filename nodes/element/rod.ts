import { param } from '../../src/graph/param'
import { defineRod } from './define-rod'

export const rod = defineRod(
  'cosserat',
  {
    type: 'element.rod',
    title: 'Rod',
    summary:
      'The Cosserat rod, which stretches, shears, bends and twists through rotations of any size. Rods that share a node are rigidly joined.',
    keywords: 'beam, column, frame, profile, section, stiffener',
    source: 'Cottanceau, Thomas, Véron, Alochet and Deligny (2017)',
  },
  {
    params: {
      dilatation: param.boolean({
        default: false,
        advanced: true,
        help: 'Whether the section shrinks as the rod stretches, so that its volume stays.',
      }),
    },
  },
)
