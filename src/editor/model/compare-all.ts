import { sockets } from '../../../nodes/sockets'
import type { NodeDefinition } from '../../graph/define-node'
import { EMPTY_GRAPH, endpoint, typeOfGroup, withGroups } from '../../graph/graph'
import type { Connection, Graph, GraphNode, Group } from '../../graph/graph'
import type { Socket } from '../../graph/socket'
import { unusedId } from './edits'
import { contentsOf } from './levels'
import { catalogue, definitions, nodeTitle } from './library'
import { tidy } from './tidy'

/** The nodes to add to `level`: a copy of the analysis `id`, a group of all solvers for it, and a plot of their residuals. */
export function comparisonFor(level: Graph, id: string): Graph {
  const analysis = level.nodes.find((node) => node.id === id) as GraphNode
  const wires = level.connections.filter(({ to }) => endpoint(to).node === id)
  const first = wires.find(({ to }) => to === `${id}.solvers`)
  const tolerance = level.nodes.find((node) => first && node.id === endpoint(first.from).node)?.params?.tolerance
  const group = allSolvers(analysis.type === 'analysis.correct')
  const taken = new Set(level.nodes.map((node) => node.id))
  const [solvers, copy, plot] = ['solvers', 'comparison', 'convergence'].map((name) => unusedId(name, taken))
  const nodes: GraphNode[] = [
    { id: solvers, type: typeOfGroup(group), position: [0, 0], params: tolerance === undefined ? {} : { tolerance } },
    { ...analysis, id: copy, label: `${nodeTitle(analysis)}, compared`, position: [240, 0] },
    { id: plot, type: 'plot.residual', position: [480, 0], params: { x: 'solves' } },
  ]
  const connections = [
    ...wires
      .filter(({ to }) => to !== `${id}.solvers`)
      .map(({ from, to }) => ({ from, to: `${copy}.${endpoint(to).socket}` })),
    { from: `${solvers}.solver`, to: `${copy}.solvers` },
    { from: `${copy}.runs`, to: `${plot}.runs` },
  ]
  return withGroups({ ...EMPTY_GRAPH, nodes, connections }, [group])
}

/** Each solver, with each accelerator if it takes them. A solver that takes none has no iterations, and corrects nothing. */
function allSolvers(onlyCorrectors: boolean): Group {
  const giving = (socket: Socket): NodeDefinition[] => definitions.filter(({ output }) => output.name === socket.name)
  const idOf = ({ type }: NodeDefinition): string => type.replaceAll('.', '-')
  const accelerators = giving(sockets.accelerator)
  const correctors = giving(sockets.solver).filter(({ inputs }) => 'accelerators' in inputs)
  const solvers = onlyCorrectors ? correctors : giving(sockets.solver)
  const nodes = [...accelerators, ...solvers].map((each) => ({ id: idOf(each), type: each.type }))
  const connections = correctors.flatMap((solver): Connection[] =>
    accelerators.map((each) => ({ from: `${idOf(each)}.accelerator`, to: `${idOf(solver)}.accelerators` })),
  )
  return {
    name: onlyCorrectors ? 'All correctors' : 'All solvers',
    description: 'Every solver with every accelerator, at one tolerance.',
    inputs: {},
    params: {
      tolerance: solvers.filter(({ params }) => 'tolerance' in params).map((each) => `${idOf(each)}.tolerance`),
    },
    outputs: { solver: solvers.map((each) => `${idOf(each)}.solver`) },
    ...contentsOf(tidy({ ...EMPTY_GRAPH, nodes, connections }, catalogue)),
  }
}
