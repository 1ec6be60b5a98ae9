import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { one } from '../../src/graph/socket'
import { sockets } from '../sockets'

export const modeImperfection = defineNode({
  type: 'mesh.mode-imperfection',
  title: 'Mode imperfection',
  summary: 'Moves the nodes in the shape of a buckling mode of the same mesh. The new shape is free of stress.',
  inputs: { mesh: one(sockets.mesh), runs: one(runsSocket) },
  params: {
    mode: param.integer({ default: 1, min: 1, help: 'Which mode of the first run, from 1.', main: true }),
    amplitude: param.number({
      default: 0.1,
      dimension: 'length',
      help: 'The largest displacement. A negative one turns the mode over, which matters on a curved shell.',
      main: true,
    }),
  },
  output: sockets.mesh,
  load: async () => ({
    ...(await import('../../src/analysis/mode-displacements')),
    ...(await import('../../src/mesh/sampled-shift')),
  }),
  run: ({ mesh, runs }, { mode, amplitude }, { code }) =>
    code.shiftBySamples(mesh, ...code.modeDisplacements(runs, mode), amplitude),
})
