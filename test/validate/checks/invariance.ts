import { cellsOf, nodeCount } from '../../../src/mesh/mesh'
import { AXES, times, unitAxis, vec3 } from '../../../src/mesh/vec3'
import { remarkOn, requireSamePath, type Path } from '../compare'
import { rounded, type Draw } from '../draw'
import { Frame, Oblique } from '../frame'
import { meshOf, withMeshFile } from '../mesh-file'
import { node, typesGiving, type Sketch } from '../sketch'
import { isFlow, isPlane, pathOf, type Specimen } from '../specimen'
import type { Check, Trial } from '../trial'
import { randomSource } from '../../support/random'

interface Restatement {
  readonly specimen: Specimen
  /** Brings its path back to the terms of the original. */
  restore(path: Path): Path
}

function inFrame(specimen: Specimen, frame: Frame): Restatement {
  return { specimen: frame.restate(specimen), restore: (path) => frame.restore(path, isFlow(specimen)) }
}

function inOtherUnits(specimen: Specimen, draw: Draw): Restatement {
  const unit = (): number => draw.magnitude(1, draw.pick([1e4, 1e-4]))
  return inFrame(specimen, new Frame({ length: unit(), force: unit(), time: unit() }))
}

/** The most general rotation that leaves the supports along the axes. */
function rotated(specimen: Specimen, draw: Draw): Restatement {
  const angle = draw.real(10, 350)
  const axes = isPlane(specimen) ? [unitAxis(2)] : [draw.direction(), ...AXES.map((_, k) => unitAxis(k))]
  const quarterTurn = { axis: draw.pick(axes.slice(-3)), angle: draw.pick([90, 180, 270]) }
  for (const axis of axes) {
    try {
      return inFrame(specimen, new Frame({ axis, angle }))
    } catch (error) {
      if (!(error instanceof Oblique)) throw error
    }
  }
  return inFrame(specimen, new Frame(quarterTurn))
}

function shifted(specimen: Specimen, draw: Draw): Restatement {
  const [x, y, z] = times(draw.direction(), draw.magnitude(0.1, 100) * specimen.size).map(rounded)
  return inFrame(specimen, new Frame({ shift: [x, y, isPlane(specimen) ? 0 : z] }))
}

function mirrored(specimen: Specimen, draw: Draw): Restatement {
  const signs = vec3([1, 1, 1].with(draw.integer(0, isPlane(specimen) ? 1 : 2), -1))
  return inFrame(specimen, new Frame({ signs }))
}

/** The same cell, by its count of nodes, with its list started from another corner. */
const RESTARTED = {
  3: [2, 1, 0],
  7: [1, 2, 0, 4, 5, 3, 6],
  9: [2, 5, 8, 1, 4, 7, 0, 3, 6],
  15: [1, 2, 0, 3, 5, 6, 4, 8, 9, 7, 10, 12, 13, 11, 14],
  21: [0, 7, 14].flatMap((layer) => [1, 2, 0, 4, 5, 3, 6].map((k) => layer + k)),
  27: Array.from({ length: 27 }, (_, k) => 3 * (k % 9) + Math.floor(k / 9)),
}

function renumbered(specimen: Specimen, draw: Draw): Restatement {
  const random = randomSource(draw.integer(1, 1000))
  const shuffled = <Item>(items: readonly Item[]): Item[] =>
    items
      .map((item) => ({ item, rank: random() }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ item }) => item)
  const mesh = meshOf(specimen.nodes)
  const cells = cellsOf(mesh).map((cell) => (random() > 0 ? RESTARTED[cell.length].map((k) => cell[k]) : cell))
  const nodes = withMeshFile(specimen.nodes, mesh, shuffled(cells), shuffled([...Array(nodeCount(mesh)).keys()]))
  return { specimen: { ...specimen, nodes }, restore: (path) => path }
}

/** A probe along an axis cannot be turned, so the goal becomes the last crossing of a value of λ. */
async function withLoadGoal(specimen: Specimen, solver: Sketch, trial: Trial): Promise<Specimen> {
  if (!specimen.goal.until) return specimen
  const { lambda } = (await trial.solve('original', pathOf(specimen, solver))).path
  const target = rounded(0.9 * Math.max(...lambda))
  const crossing = lambda.slice(1).filter((value, k) => value > target !== lambda[k] > target).length
  return { ...specimen, goal: { target, crossing } }
}

const invariance = (name: string, restate: (specimen: Specimen, draw: Draw) => Restatement): Check => ({
  name,
  weight: 1,
  suits: ({ traits }) => traits.includes('meshed'),
  async run(generated, trial) {
    const solver = { solver: node(trial.draw.pick(typesGiving('solver'))) }
    const sound = await trial.withinTheory(generated, solver)
    const original = restate === rotated ? await withLoadGoal(sound, solver, trial) : sound
    const { specimen, restore } = restate(original, trial.draw)
    const expected = await trial.solve('original', pathOf(original, solver))
    const actual = await trial.solve('restated', pathOf(specimen, solver))
    requireSamePath(expected, restore(actual), 'original and restated', original.size)
    return remarkOn(expected)
  },
})

export const invariances = [
  invariance('units', inOtherUnits),
  invariance('rotation', rotated),
  invariance('shift', shifted),
  invariance('mirror', mirrored),
  invariance('renumbering', renumbered),
]
