import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { sockets } from '../sockets'

const modulus = { above: 0, dimension: 'force / area', main: true } as const
const constant = { default: 0, dimension: 'force / area', advanced: true } as const

export const rubber = defineNode({
  type: 'material.rubber',
  title: 'Rubber',
  summary:
    'Neo-Hookean, Mooney–Rivlin or Yeoh, for solids at large strains. The defaults are in newtons, millimetres and tonnes.',
  keywords: 'hyperelastic, elastomer, incompressible, mooney, rivlin, yeoh',
  units: 'N-mm',
  inputs: {},
  params: {
    shear: param.number({ ...modulus, title: 'Shear modulus', default: 1, help: 'At small strains.' }),
    bulk: param.number({
      ...modulus,
      title: 'Bulk modulus',
      default: 1000,
      help: 'A thousand shear moduli are nearly incompressible.',
    }),
    mooney: param.number({ ...constant, title: 'C01', help: 'Of Ī₂ − 3. The shear modulus is 2 (C10 + C01).' }),
    yeoh2: param.number({ ...constant, title: 'C20', help: 'Of (Ī₁ − 3)².' }),
    yeoh3: param.number({ ...constant, title: 'C30', help: 'Of (Ī₁ − 3)³.' }),
    density: param.number({ default: 1.1e-9, min: 0, dimension: 'mass / volume', help: 'For gravity.' }),
  },
  output: sockets.material,
  run: (_, params) => ({ kind: 'rubber' as const, ...params }),
})
