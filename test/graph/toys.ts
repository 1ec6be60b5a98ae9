import { plotSocket, runsSocket, valueSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { NodeError } from '../../src/graph/fault'
import { param } from '../../src/graph/param'
import { any, defineSocket, many, one } from '../../src/graph/socket'

const termSocket = defineSocket<number>('term')

export function toyRun(fields = {}) {
  return {
    node: 'path',
    solver: null,
    accelerator: null,
    kind: 'path',
    label: 'Toy',
    parameters: {},
    status: 'converged',
    unknowns: 1,
    path: { lambda: [0], probes: {} },
    events: [],
    residuals: [],
    modes: [],
    cost: { steps: 0, iterations: 0, factorizations: 0, solves: 0, seconds: 0 },
    ...fields,
  }
}

/** Nodes that do arithmetic. `calls` lists the ids of those that ran; `onStep` is called before each step. */
export function toys(onStep = (_step) => {}) {
  const calls: string[] = []
  const declare = (definition) =>
    defineNode({
      title: definition.type,
      summary: '',
      inputs: {},
      params: {},
      ...definition,
      run: (inputs, params, context) => (calls.push(context.id), definition.run(inputs, params, context)),
    })
  const nodes = [
    declare({
      type: 'toy.value',
      params: { value: param.number({ default: 1, help: '' }) },
      output: valueSocket,
      run: (_, { value }) => value,
    }),
    declare({
      type: 'toy.term',
      params: {
        size: param.number({ default: 1, above: 0, help: '' }),
        at: param.vector({ default: [0, 0, 0], help: '' }),
        remark: param.text({ default: '', help: '' }),
      },
      output: termSocket,
      run(_, { size, at, remark }, { report }) {
        if (size === 13) throw new Error('Unlucky.')
        if (remark) report('warning', remark)
        return size + at[0] + at[1] + at[2]
      },
    }),
    declare({
      type: 'toy.sum',
      inputs: { terms: any(termSocket) },
      params: { blame: param.text({ default: '', help: '' }) },
      output: termSocket,
      run({ terms }, { blame }) {
        if (blame) throw new NodeError(blame, 'Your fault.')
        return terms.reduce((sum, term) => sum + term, 0)
      },
    }),
    declare({
      type: 'toy.path',
      inputs: { term: one(termSocket) },
      params: {
        steps: param.integer({ default: 2, min: 1, help: '' }),
        converges: param.boolean({ default: true, help: '' }),
      },
      output: runsSocket,
      *run({ term }, { steps, converges }, { id, label = 'Toy', report }) {
        if (term > 1000) throw new Error('Too large.')
        const lambda = [0]
        const runs = (status) => [toyRun({ node: id, label, status, path: { lambda: [...lambda], probes: {} } })]
        for (let step = 1; step <= steps; step++) {
          yield { fraction: (step - 1) / steps, runs: runs('stopped') }
          onStep(step)
          lambda.push(step * term)
        }
        if (!converges) report('error', 'Diverged.')
        return runs(converges ? 'converged' : 'not-converged')
      },
    }),
    declare({
      type: 'toy.plot',
      inputs: { runs: many(runsSocket) },
      output: plotSocket,
      run: ({ runs }, _, { id }) => ({
        kind: 'residual',
        node: id,
        title: '',
        analyses: runs.flat().map((run) => run.node),
      }),
    }),
  ]
  return { nodes, calls }
}

/** `graphOf({ a: ['term', { size: 2 }], p: ['path'] }, 'a.term p.term')` */
export function graphOf(nodes, ...wires) {
  return {
    format: 'equipath-graph',
    version: 1,
    nodes: Object.entries(nodes).map(([id, [type, params]]) => ({ id, type: `toy.${type}`, params })),
    connections: wires.map((wire) => wire.split(' ')).map(([from, to]) => ({ from, to })),
  }
}
