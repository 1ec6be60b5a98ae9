import { defineRod } from './define-rod'

export const rod = defineRod('cosserat', {
  type: 'element.rod',
  title: 'Rod',
  summary:
    'The Cosserat rod, which stretches, shears, bends and twists through rotations of any size. Rods that share a node are rigidly joined.',
  keywords: 'beam, column, frame, profile, section, stiffener',
  source: 'Cottanceau, Thomas, Véron, Alochet and Deligny (2017)',
})
