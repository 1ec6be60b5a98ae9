import { defineNode } from '../../src/graph/define-node'
import { param, type Param } from '../../src/graph/param'
import { sockets } from '../sockets'
import { expansion } from './params'

const modulus = (initial: number, help: string, main: boolean = false): Param<number> =>
  param.number({ default: initial, above: 0, dimension: 'force / area', help, main })

export const orthotropic = defineNode({
  type: 'material.orthotropic',
  title: 'Orthotropic material',
  summary:
    'A solid, or one layer of a shell. There its fibres are along the surface’s axis 1, which is x projected on it. The defaults are carbon and epoxy.',
  keywords: 'composite, fibre, wood, timber, ply',
  units: 'N-mm',
  inputs: {},
  params: {
    young1: { ...modulus(135_000, 'Young’s modulus along the fibres.', true), title: 'Young’s modulus 1' },
    young2: { ...modulus(8500, 'Young’s modulus across them.', true), title: 'Young’s modulus 2' },
    poisson12: param.number({
      title: 'Poisson’s ratio 12',
      default: 0.317,
      help: 'The contraction across the fibres, over the stretch along them.',
    }),
    shear12: { ...modulus(5150, 'The shear modulus in the plane.'), title: 'Shear modulus 12' },
    shear13: { ...modulus(5150, 'The transverse shear modulus along the fibres.'), title: 'Shear modulus 13' },
    shear23: { ...modulus(3000, 'The transverse shear modulus across them.'), title: 'Shear modulus 23' },
    density: param.number({ default: 1.6e-9, min: 0, dimension: 'mass / volume', help: 'For gravity.' }),
    expansion1: expansion(-0.5e-6, 'The free strain per degree along the fibres.', 'Thermal expansion 1'),
    expansion2: expansion(30e-6, 'The same across them.', 'Thermal expansion 2'),
    young3: { ...modulus(8500, 'For solids: along the third axis.'), title: 'Young’s modulus 3', advanced: true },
    poisson13: param.number({
      title: 'Poisson’s ratio 13',
      default: 0.317,
      advanced: true,
      help: 'For solids: the contraction along 3, over the stretch along 1.',
    }),
    poisson23: param.number({
      title: 'Poisson’s ratio 23',
      default: 0.417,
      advanced: true,
      help: 'For solids: the contraction along 3, over the stretch along 2.',
    }),
    expansion3: expansion(30e-6, 'For solids: the free strain per degree along 3.', 'Thermal expansion 3'),
  },
  output: sockets.material,
  run(_, params) {
    const largest = Math.sqrt(params.young1 / params.young2)
    if (Math.abs(params.poisson12) >= largest)
      throw new Error(`With these moduli, poisson12 must be below ${largest.toPrecision(4)} in size.`)
    return { kind: 'layered' as const, plies: [{ ...params, angle: 0, share: 1 }] }
  },
})
