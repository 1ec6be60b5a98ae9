import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { tableParam } from '../../src/graph/table-param'
import { sockets } from '../sockets'
import { elasticParams } from './params'
import { METALS } from './presets'

const table = tableParam({
  title: 'Hardening table',
  default: '',
  columns: ['strain', 'stress'],
  help: 'A row of plastic strain and stress for each point of the curve. A row at the strain 0 takes the place of the yield stress.',
  advanced: true,
})

export const plastic = defineNode({
  type: 'material.plastic',
  title: 'Plastic material',
  summary:
    'Yields by von Mises, and unloads elastically. For small strains and any rotation. The defaults are mild steel in newtons and millimetres.',
  source: 'Simo and Hughes (1998), chapter 3',
  keywords: 'yield, steel, metal, elastoplastic, plasticity, hardening, collapse, ultimate strength',
  units: 'N-mm',
  presets: METALS,
  inputs: {},
  params: {
    ...elasticParams,
    yield: param.number({
      title: 'Yield stress',
      default: 235,
      above: 0,
      dimension: 'force / area',
      help: 'Under a pull in one direction.',
      main: true,
    }),
    hardening: param.number({
      default: 0,
      min: 0,
      dimension: 'force / area',
      help: 'The slope of the stress against the plastic strain. With a table, it goes on from the last row.',
    }),
    rule: param.choice({
      title: 'Hardening rule',
      default: 'isotropic',
      options: ['isotropic', 'kinematic'],
      help: 'Whether the yield surface grows or moves. They differ only once the load reverses.',
    }),
    table,
  },
  output: sockets.material,
  load: async () => ({
    ...(await import('../../src/graph/table/read-rows')),
    ...(await import('../../src/fem/materials/plasticity/plastic-law')),
  }),
  run(_, params, { code, report }) {
    const rows = params.table.trim() === '' ? [] : code.readRows('table', params.table, table.columns, report)
    const material = code.plasticMaterial({ ...params, table: rows.map(({ values }) => values) })
    if (material.yield !== params.yield)
      report('note', `The yield stress is that of the table’s first row, ${material.yield}.`)
    return material
  },
})
