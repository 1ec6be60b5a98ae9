// Fits the rest shapes of many curls under gravity. With `asGraph`, that includes the model and its test of stability.
import { Edges } from '../../../src/fem/elements/rod/discrete/edges'
import { fitRestShape } from '../../../src/fem/elements/rod/discrete/fit'
import { circle, lawOf } from '../../../src/fem/elements/rod/section'
import { MeshBuilder } from '../../../src/mesh/builder'
import { unitAxis, type Vec3 } from '../../../src/mesh/vec3'
import { node, toGraph } from '../../validate/sketch'
import { printReport, readInput } from './exchange'
import { convergedRuns } from './runs'

export interface Fitted {
  /** The processor's time. */
  readonly working: number
  readonly residual?: number
}

const { count, asGraph } = readInput<{ count: number; asGraph?: boolean }>()
const [EDGES, RADIUS, MATERIAL] = [99, 1e-3, { young: 1e8, poisson: 0.3, density: 1000 }]

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = process.cpuUsage()
  await work()
  const { user, system } = process.cpuUsage(start)
  return (user + system) / 1e6
}

/** No two strands are alike. */
function curl(strand: number, s: number): Vec3 {
  const [radius, angle] = [0.015 + 0.005 * Math.sin(strand), (6 + 2 * Math.cos(3 * strand)) * Math.PI * s]
  return [0.1 * strand + radius * Math.cos(angle), radius * Math.sin(angle) + 0.05 * Math.sin(7 * strand) * s, -0.2 * s]
}

async function fitAlone(): Promise<Fitted> {
  const builder = new MeshBuilder()
  for (let strand = 0; strand < count; strand++) {
    const nodes = Array.from({ length: 2 * EDGES + 1 }, (_, k) => builder.addNode(curl(strand, k / (2 * EDGES))))
    for (let edge = 0; edge < EDGES; edge++) builder.addCell(nodes.slice(2 * edge, 2 * edge + 3))
  }
  const [mesh, section] = [builder.build(), circle({ kind: 'isotropic', ...MATERIAL }, RADIUS)]
  const held = (node: number): Vec3[] => (node % (2 * EDGES + 1) === 0 ? [0, 1, 2].map(unitAxis) : [])
  let residual = NaN
  const working = await timed(async () => {
    const edges = new Edges({ mesh }, [...mesh.cellLabels.keys()], { axis: [0, 1, 0], rigidEnds: true })
    const weights = new Float64Array(mesh.points.length / 3)
    edges.nodes.forEach((node, half) => (weights[node] += (9.81 * section.mass * edges.lengths[half >> 1]) / 2))
    const { strands } = fitRestShape(
      {
        edges,
        stiffness: lawOf(section).stiffness,
        inextensible: false,
        squaredGyration: RADIUS ** 2 / 2,
        forceAt: (node) => [0, 0, -weights[node]],
        momentOn: () => [0, 0, 0],
        heldAlong: held,
        heldAbout: held,
      },
      { shortest: 0.1, longest: 1.1, bend: Math.SQRT2, twist: Math.PI / 8 },
    )
    residual = Math.max(...strands.map((strand) => strand.residual))
  })
  return { working, residual }
}

const graph = toGraph({
  curl: node('mesh.curve', { x: '0.02*cos(6*pi*s)', y: '0.02*sin(6*pi*s)', z: '-0.2*s', n: EDGES }),
  curls: node('mesh.linear-pattern', { count, step: [0.1, 0, 0] }),
  material: node('material.elastic', MATERIAL),
  rod: node('element.discrete-rod', { radius: RADIUS, rigidEnds: true }),
  roots: node('condition.support', { where: 'start', fix: ['ux', 'uy', 'uz', 'rx', 'ry', 'rz'] }),
  weight: node('load.gravity', { acceleration: [0, 0, -9.81], scaled: false }),
  model: node('model.assemble'),
  fit: node('model.sag-free'),
})

printReport<Fitted>(asGraph ? { working: await timed(() => convergedRuns(graph)) } : await fitAlone())
