import { node, toGraph, type Sketch } from '../../validate/sketch'
import { inTurn, type Case } from '../harness/case'
import { runOurs } from '../harness/equipath'
import { atLeast, peakMemory, speedUp, type Row } from '../harness/row'
import { median } from '../harness/statistics'
import { duration, faster, plain } from '../harness/units'
import { dropCable, mujoco, type Fall } from '../peers/mujoco'

/** A cable of 1 m is clamped level and let go. Its damping is this many seconds times its stiffness. */
const CABLE = { edges: 100, radius: 0.005, poisson: 0.3, density: 1000, damping: 0.005, rate: 60, duration: 5 }
/** MuJoCo's elastic forces are explicit, so a step may be at most twice the damping's time. */
const SUBSTEPS = 2

const sketchOf = (young: number, integration: Sketch, analysis: object): Sketch => ({
  mesh: node('mesh.curve', { n: CABLE.edges }),
  material: node('material.elastic', { young, poisson: CABLE.poisson, density: CABLE.density }),
  rod: node('element.discrete-rod', { radius: CABLE.radius, inextensible: true, rigidEnds: true }),
  root: node('condition.support', { where: 'start', fix: ['ux', 'uy', 'uz', 'rx', 'ry', 'rz'] }),
  weight: node('load.gravity', { acceleration: [0, 0, -9.81] }),
  damping: node('condition.damping', { stiffness: CABLE.damping }),
  model: node('model.assemble'),
  tip: node('probe.point', { name: 'tip', at: [1, 0, 0], quantity: 'uz' }),
  ...integration,
  motion: node('analysis.transient', { ...analysis }),
})

async function rowsOf(repeats: number, work: string, young: number): Promise<Row[]> {
  const solver = node('solver.newton', { tolerance: 1e-2 })
  const graph = toGraph(sketchOf(young, { solver }, { duration: CABLE.duration, step: 1 / CABLE.rate }))
  const pairs = await inTurn(
    repeats,
    () => runOurs<Fall>('fall', graph),
    () => dropCable({ ...CABLE, young, substeps: SUBSTEPS }),
  )
  const [ours, theirs] = pairs[0].map(({ heights }) => heights)
  const gap = Math.max(...theirs.slice(0, CABLE.rate).map((height, k) => Math.abs(height - ours[k])))
  const working = median(pairs.map(([{ working }]) => working))
  return [
    {
      work: `${work}, 100 edges at 60 frames a second; real time`,
      ours: duration(working),
      theirs: duration(CABLE.duration),
      figure: CABLE.duration / working,
      unit: faster,
      target: atLeast(5),
    },
    {
      work: '– the same; MuJoCo',
      ...speedUp(pairs, ({ working }) => working),
      memory: peakMemory(pairs),
      agreement: `tips ${plain(1000 * gap)} mm apart`,
    },
  ]
}

export const cable: Case = {
  peer: mujoco,
  repeats: 3,
  measure: async (repeats) => [
    ...(await rowsOf(repeats, 'A cable that sways', 2e9)),
    ...(await rowsOf(repeats, 'A cable that whips', 1e8)),
  ],
}
