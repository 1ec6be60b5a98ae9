import type { KeptStates } from '../../src/analysis/recording/frames'
import { endOf } from '../../src/analysis/recording/solution'
import type { Model } from '../../src/fem/model/model'
import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { one } from '../../src/graph/socket'
import { SOLUTION } from '../../src/graph/solution'
import { pointOf } from '../../src/mesh/mesh'
import { shiftBySamples } from '../../src/mesh/sampled-shift'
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
  run({ mesh, runs }, { mode, amplitude }) {
    const solution = runs.at(0)?.[SOLUTION]
    if (!solution?.modes?.length)
      throw new Error(
        'These runs hold no mode shape. Wire a buckling analysis that converges, and is not in a long sweep.',
      )
    const { modes } = solution
    if (mode > modes.length)
      throw new Error(`There is no mode ${mode}: the analysis found ${modes.length}. Raise its count.`)
    const model = endOf(runs[0])?.model
    if (model?.discretization.dimension === 1)
      return shiftBySamples(mesh, ...alongAxes(model, solution.data as KeptStates, mode), amplitude)
    const displacement = modes[mode - 1].fields(0).find(({ name }) => name === 'displacement')
    if (!displacement) throw new Error('This is a mode of a flow. Wire the buckling analysis of a solid.')
    return shiftBySamples(mesh, solution.geometry().points, displacement.values, amplitude)
  },
})

/** The nodes of rods, and a mode's displacements there. Its drawing will not do, since that shows their surfaces. */
function alongAxes(model: Model, { modes }: KeptStates, mode: number): [points: Float64Array, vectors: Float64Array] {
  const { mesh, dofs } = model.discretization
  const { values } = model.modeView(modes[mode - 1].mode.shape)
  const nodes = dofs.nodes()
  return [
    Float64Array.from(nodes.flatMap((node) => pointOf(mesh, node))),
    Float64Array.from(nodes.flatMap((node) => [0, 1, 2].map((c) => values[dofs.find(node, c)]))),
  ]
}
