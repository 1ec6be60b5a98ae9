import type { TimeFormula } from '../../src/analysis/transient/histories'
import { gravity } from '../../src/fem/loads/loads'
import { dataSocket } from '../../src/graph/core-sockets'
import { defineNode, type NodeContext } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import type { Overlay } from '../../src/graph/result'
import { many, optional } from '../../src/graph/socket'
import { tableParam } from '../../src/graph/table-param'
import { length3, times, vec3 } from '../../src/mesh/vec3'
import type { History } from '../../src/solve/time/history'
import { loadRows } from '../numbered-table'
import { sockets } from '../sockets'

const table = tableParam({
  default: '',
  columns: ['time', 'value'],
  dimension: 'any',
  help: 'If it is given, it multiplies the formula. A wired table takes its place, with the time as its x.',
})

const tableParams = {
  table,
  beyond: param.choice({
    title: 'Beyond the table',
    default: 'refuse',
    options: ['refuse', 'zero', 'hold'],
    help: 'What holds before its first row and after its last.',
  }),
}

type Code = typeof import('../../src/analysis/transient/histories') &
  typeof import('../../src/fem/loads/timed') &
  Awaited<ReturnType<typeof loadRows>>

const load = async (): Promise<Code> => ({
  ...(await loadRows()),
  ...(await import('../../src/analysis/transient/histories')),
  ...(await import('../../src/fem/loads/timed')),
})

const historyOf = (
  name: string,
  formula: TimeFormula,
  data: readonly Overlay[] | undefined,
  { table: text, beyond }: { table: string; beyond: 'refuse' | 'zero' | 'hold' },
  { code, report }: NodeContext & { code: Code },
): History => code.historyOf(name, formula, { rows: text.trim() ? code.rowsOf(text, table, report) : [], data, beyond })

export const loadHistory = defineNode({
  type: 'load.history',
  title: 'History',
  summary:
    'Gives loads, drives or inflows their own factor in a motion: a formula of t, or a table. In other analyses λ multiplies them.',
  keywords: 'amplitude, time, pulse, measured',
  inputs: { conditions: many(sockets.condition), data: optional(dataSocket) },
  params: {
    factor: param.formula({
      default: 1,
      variables: ['t'],
      help: 'A formula of t, such as sin(2*pi*t) or t < 0.1.',
      main: true,
    }),
    ...tableParams,
  },
  output: sockets.condition,
  load,
  run: ({ conditions, data }, params, context) =>
    context.code.timed(context.id, historyOf('factor', params.factor, data, params, context), conditions),
})

export const shaking = defineNode({
  type: 'load.shaking',
  title: 'Ground motion',
  summary:
    'Shakes all supports with one acceleration. Displacements, velocities and accelerations are then those relative to the ground.',
  keywords: 'earthquake, seismic, base excitation, accelerogram',
  inputs: { data: optional(dataSocket) },
  params: {
    direction: param.vector({ default: [1, 0, 0], help: 'Along which the ground moves.', main: true }),
    acceleration: param.formula({
      default: 1,
      variables: ['t'],
      dimension: 'length / time²',
      help: 'A formula of t, or with a table the acceleration that its value 1 stands for.',
      main: true,
    }),
    ...tableParams,
  },
  output: sockets.condition,
  load,
  run({ data }, params, context) {
    const direction = vec3(params.direction)
    if (length3(direction) === 0) throw new Error('direction has no length. Give it one, such as 1, 0, 0.')
    const inertia = gravity(
      { source: context.id, where: 'all', scaled: true },
      times(direction, -1 / length3(direction)),
    )
    return context.code.timed(context.id, historyOf('acceleration', params.acceleration, data, params, context), [
      inertia,
    ])
  },
})
