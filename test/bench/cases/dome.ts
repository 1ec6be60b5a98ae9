import type { Graph } from '../../../src/graph/graph'
import type { Case } from '../harness/case'
import { adjusted, example, UNWATCHED } from '../models'
import { calculix, firstMaximum, nonlinearStep, runCalculix } from '../peers/calculix'
import { race, type Answer } from '../race'

/** A hexagonal lattice with this many rings of triangles has 10,302 bars inside its rim. */
const RINGS = 34
/** Of the sphere, in lengths of a bar. */
const RADIUS = 40
const RIGIDITY = 1e6
/** Of the crown: a little beyond the limit point. */
const DEFLECTION = 0.007

function lattice(): { points: number[][]; bars: number[][]; rim: number[] } {
  const ringOf = (i: number, j: number): number => Math.max(Math.abs(i), Math.abs(j), Math.abs(i + j))
  const span = Array.from({ length: 2 * RINGS + 1 }, (_, k) => k - RINGS)
  const sites = span.flatMap((i) => span.map((j) => [i, j])).filter(([i, j]) => ringOf(i, j) <= RINGS)
  sites.sort(([a, b], [c, d]) => ringOf(a, b) - ringOf(c, d))
  const numbers = new Map(sites.map((site, k) => [site.join(), k + 1]))
  const points = sites.map(([i, j]) => {
    const [x, y] = [i + j / 2, (j * Math.sqrt(3)) / 2]
    return [x, y, Math.sqrt(RADIUS ** 2 - x * x - y * y) - RADIUS].map((value) => Number(value.toFixed(10)))
  })
  const bars = sites.flatMap(([i, j], k) =>
    [
      [i + 1, j],
      [i, j + 1],
      [i - 1, j + 1],
    ].flatMap(([m, n]) => {
      const other = numbers.get([m, n].join())
      return other && ringOf(i, j) + ringOf(m, n) < 2 * RINGS ? [[k + 1, other]] : []
    }),
  )
  return { points, bars, rim: sites.flatMap(([i, j], k) => (ringOf(i, j) === RINGS ? k + 1 : [])) }
}

function graphOf({ points, bars, rim }: Lattice): Graph {
  const pins = new Set(rim)
  const groupOf = (k: number): string[] => (k === 0 ? ['crown'] : pins.has(k + 1) ? ['pins'] : [])
  const graph = example('star-dome', ['dome'])
  return adjusted(
    { ...graph, connections: [...graph.connections, { from: 'sixth.mesh', to: 'bars.mesh' }] },
    {
      sixth: { points: points.map((point, k) => [...point, ...groupOf(k)].join()).join('\n'), lines: bars.join('\n') },
      material: { young: RIGIDITY },
      w: { at: [0, 0, 0] },
      anm: { order: 8, tolerance: 1e-3 },
      path: { target: DEFLECTION, ...UNWATCHED },
    },
  )
}

type Lattice = ReturnType<typeof lattice>

/** CalculiX expands each of these into a brick. */
const asTrusses = ({ bars }: Lattice): string[] => [
  ...['*ELEMENT, TYPE=T3D2, ELSET=E', ...bars.map((ends, k) => [k + 1, ...ends].join())],
  // Slender bricks with the same EA, so that they do not overlap.
  ...['*MATERIAL, NAME=M', '*ELASTIC', `${RIGIDITY * 1e4}, 0`, '*SOLID SECTION, ELSET=E, MATERIAL=M', '1e-4'],
]

/** An axial spring has a bar's law and no more unknowns, but each length needs a set of its own. */
function asSprings({ points, bars }: Lattice): string[] {
  const byStiffness = new Map<string, string[]>()
  bars.forEach(([a, b], k) => {
    const stiffness = (RIGIDITY / Math.hypot(...points[a - 1].map((x, c) => x - points[b - 1][c]))).toExponential(6)
    byStiffness.set(stiffness, [...(byStiffness.get(stiffness) ?? []), `${k + 1}, ${a}, ${b}`])
  })
  return [...byStiffness].flatMap(([stiffness, elements], k) => [
    ...[`*ELEMENT, TYPE=SPRINGA, ELSET=E${k}`, ...elements],
    ...[`*SPRING, ELSET=E${k}`, '', stiffness],
  ])
}

function solveByPeer(
  { points, rim }: Lattice,
  elements: readonly string[],
  increments: number,
  tolerance: number,
): Promise<Answer> {
  const cards = [
    ...['*NODE', ...points.map((point, k) => [k + 1, ...point.map((x) => x.toFixed(10))].join())],
    ...elements,
    ...['*NSET, NSET=A', '1', '*BOUNDARY', ...rim.map((node) => `${node}, 1, 3`)],
    ...nonlinearStep(tolerance),
    ...['*STATIC, DIRECT', `1, ${increments}`, '*BOUNDARY', `A, 3, 3, ${-DEFLECTION}`],
    ...['*NODE PRINT, NSET=A', 'RF', '*END STEP'],
  ]
  return runCalculix(cards, (history) => [firstMaximum(history('A').map(([, , z]) => -z))])
}

const domeCase = (peerName: string, elementsOf: (model: Lattice) => string[]): Case => ({
  peer: calculix,
  repeats: 3,
  async measure(repeats) {
    const model = lattice()
    return race(repeats, {
      work: `Lattice dome of 10,302 bars, limit load within 0.5 %; ${peerName}`,
      graph: graphOf(model),
      read: ({ events }) => [events[0].lambda],
      peer: () => solveByPeer(model, elementsOf(model), 4, 10),
      published: (await solveByPeer(model, asSprings(model), 20, 1e-4)).values,
      accuracy: 0.005,
      goal: 1,
    })
  },
})

export const dome = domeCase('CalculiX’s trusses', asTrusses)
export const domeOfSprings = domeCase('CalculiX’s springs', asSprings)
