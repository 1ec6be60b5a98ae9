import type { Graph, GraphNode } from '../../src/graph/graph'

/** A quarter of the hinged cylindrical roof, 12.7 thick, under a force at its centre. Its mesh is coarse, for speed. */
export const roof: Graph = {
  format: 'equipath-graph',
  version: 1,
  nodes: [
    {
      id: 'roof',
      type: 'mesh.cylinder',
      params: { radius: 2540, length: 254, angleFrom: 0, angleTo: '0.1*180/pi', nAround: 4, nAlong: 4 },
    },
    { id: 'material', type: 'material.elastic', params: { young: 3102.75, poisson: 0.3 } },
    { id: 'shell', type: 'element.dkt', params: { thickness: 12.7 } },
    { id: 'hinge', type: 'condition.support', params: { where: 'to', fix: ['ux', 'uy', 'uz'] } },
    { id: 'crown', type: 'condition.symmetry', params: { where: 'x == 0', normal: 'x' } },
    { id: 'middle', type: 'condition.symmetry', params: { where: 'y == 0', normal: 'y' } },
    { id: 'force', type: 'load.point', params: { where: 'near(0, 0, 2540)', force: [0, 0, -250] } },
    { id: 'model', type: 'model.assemble' },
    { id: 'w', type: 'probe.point', params: { name: 'w', at: [0, 0, 2540], quantity: 'uz', scale: -1 } },
    { id: 'anm', type: 'solver.anm' },
    { id: 'path', type: 'analysis.path', params: { until: 'w', target: 30.5 } },
    { id: 'curve', type: 'plot.path' },
  ],
  connections: [
    { from: 'roof.mesh', to: 'shell.mesh' },
    { from: 'material.material', to: 'shell.material' },
    { from: 'shell.part', to: 'model.parts' },
    ...['hinge', 'crown', 'middle', 'force'].map((id) => ({ from: `${id}.condition`, to: 'model.conditions' })),
    { from: 'model.model', to: 'path.model' },
    { from: 'anm.solver', to: 'path.solvers' },
    { from: 'w.probe', to: 'path.probes' },
    { from: 'path.runs', to: 'curve.runs' },
  ],
}

export function roofWith(id: string, change: Partial<GraphNode>): Graph {
  return { ...roof, nodes: roof.nodes.map((node) => (node.id === id ? { ...node, ...change } : node)) }
}
