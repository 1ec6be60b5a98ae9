import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { tableParam } from '../../src/graph/table-param'
import { sockets } from '../sockets'

const columns = ['e11', 'e22', 'e33', 'g12', 'g13', 'g23']

export const anisotropic = defineNode({
  type: 'material.anisotropic',
  title: 'Anisotropic material',
  summary: 'Any linear material, for solids. The defaults are a crystal of copper.',
  keywords: 'crystal, stiffness matrix',
  units: 'N-mm',
  inputs: {},
  params: {
    stiffness: tableParam({
      default: [
        '168400, 121400, 121400, 0, 0, 0',
        '121400, 168400, 121400, 0, 0, 0',
        '121400, 121400, 168400, 0, 0, 0',
        '0, 0, 0, 75400, 0, 0',
        '0, 0, 0, 0, 75400, 0',
        '0, 0, 0, 0, 0, 75400',
      ].join('\n'),
      columns,
      dimension: 'force / area',
      help: 'A row for each of the stresses 11, 22, 33, 12, 13 and 23, from the same strains with engineering shears.',
    }),
    density: param.number({ default: 8.96e-9, min: 0, dimension: 'mass / volume', help: 'For gravity.' }),
    expansion: param.vector({
      title: 'Thermal expansion',
      default: [1.7e-5, 1.7e-5, 1.7e-5],
      advanced: true,
      help: 'The free strain per degree along each of its axes.',
    }),
  },
  output: sockets.material,
  load: async () => ({
    ...(await import('../../src/graph/table/read-rows')),
    ...(await import('../../src/fem/materials/anisotropy')),
  }),
  run(_, { stiffness, density, expansion }, { code, report }) {
    const rows = code.readRows('stiffness', stiffness, columns, report).map(({ values }) => values)
    return code.anisotropicMaterial(rows, density, expansion)
  },
})
