import type { Case } from '../harness/case'
import { adjusted, example, UNWATCHED } from '../models'
import { calculix, nonlinearStep, runCalculix } from '../peers/calculix'
import { race, type Answer } from '../race'

/** Those of graphs/ultimate-strength.json. */
const [LENGTH, WIDTH, HEIGHT, THICKNESS, YIELD] = [1200, 800, 150, 14, 315]
const DISH = 4

interface Division {
  readonly along: number
  /** On each side of the stiffener. */
  readonly across: number
  readonly up: number
  readonly layers: number
}

const steps = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count }, (_, k) => from + ((to - from) * (k + 1)) / count)

/**
 * Twenty-node bricks, which is what CalculiX makes of its shells too. One layer of them has only two points through the
 * wall. The stiffener starts at the plate's face and is longer by as much, so that the area is that of the shells.
 */
function brickCards({ along, across, up, layers }: Division, dish: number): string[] {
  const half = THICKNESS / 2
  const xs = [0, ...steps(0, LENGTH, along)]
  const ys = [
    -WIDTH / 2,
    ...steps(-WIDTH / 2, -half, across),
    ...steps(-half, half, layers),
    ...steps(half, WIDTH / 2, across),
  ]
  const zs = [-half, ...steps(-half, half, layers), ...steps(half, HEIGHT + half, up)]
  const numbers = new Map<string, number>()
  const [nodes, elements, sets]: [string[], string[], Record<string, number[]>] = [
    [],
    [],
    { MIDDLE: [], END: [], SIDES: [] },
  ]
  const at = (lines: number[], k: number): number => (lines[Math.floor(k / 2)] + lines[Math.ceil(k / 2)]) / 2
  const nodeAt = (i: number, j: number, k: number): number => {
    const key = [i, j, k].join()
    if (numbers.has(key)) return numbers.get(key)!
    const [x, y, z, number] = [at(xs, i), at(ys, j), at(zs, k), numbers.size + 1]
    const wave = dish * Math.cos((Math.PI * x) / WIDTH)
    const bow = 1.2 * (1 + Math.cos((Math.PI * x) / LENGTH))
    const tilt = (Math.PI / WIDTH) * Math.cos((Math.PI * y) / WIDTH)
    nodes.push(
      [number, x, y - wave * z * tilt, z + wave * Math.sin((Math.PI * y) / WIDTH) + bow]
        .map((v, c) => (c ? v.toFixed(6) : v))
        .join(),
    )
    if (i === 0) sets.MIDDLE.push(number)
    if (i === 2 * along) sets.END.push(number)
    else if (j === 0 || j === 2 * ys.length - 2) sets.SIDES.push(number)
    numbers.set(key, number)
    return number
  }
  const order = '000 200 220 020 002 202 222 022 100 210 120 010 102 212 122 012 001 201 221 021'.split(' ')
  for (let i = 0; i < along; i++) {
    for (let j = 0; j + 1 < ys.length; j++) {
      for (let k = 0; k < (j >= across && j < across + layers ? layers + up : layers); k++) {
        const own = order.map(([a, b, c]) => nodeAt(2 * i + Number(a), 2 * j + Number(b), 2 * k + Number(c)))
        elements.push(`${[elements.length + 1, ...own.slice(0, 15)].join()},\n${own.slice(15).join()}`)
      }
    }
  }
  return [
    ...['*NODE', ...nodes, '*ELEMENT, TYPE=C3D20R, ELSET=E', ...elements],
    ...Object.entries(sets).flatMap(([name, members]) => [`*NSET, NSET=${name}`, ...members.map(String)]),
    ...['*MATERIAL, NAME=M', '*ELASTIC', '206000, 0.3', '*PLASTIC', `${YIELD}, 0`, `${YIELD + 1}, 1`],
    ...['*SOLID SECTION, ELSET=E, MATERIAL=M', '*BOUNDARY', 'MIDDLE, 1, 1', 'SIDES, 2, 2', 'END, 2, 3'],
  ]
}

/** The largest mean stress over the yield stress. */
export function strengthByPeer(
  division: Division,
  increments: number,
  tolerance: number,
  dish: number = DISH,
): Promise<Answer> {
  const cards = [
    ...brickCards(division, dish),
    ...nonlinearStep(tolerance),
    ...['*STATIC', `${1 / increments}, 1, 1e-5, ${1 / increments}`, '*BOUNDARY', 'END, 1, 1, -3'],
    ...['*NODE PRINT, NSET=END, TOTALS=ONLY', 'RF', '*END STEP'],
  ]
  const squash = YIELD * THICKNESS * (WIDTH + HEIGHT)
  return runCalculix(cards, (history) => [Math.max(...history('END').map(([x]) => -x)) / squash])
}

/** What `strengthByPeer` gives with 12 × (6 + 6 + 3) bricks in three layers, and 24 increments. */
const CONVERGED = 0.7436

const SETTINGS = {
  dish: { values: [DISH] },
  plate: { nu: 4, nv: 4 },
  web: { nu: 4, nv: 1 },
  newton: { tolerance: 1e-2 },
  path: UNWATCHED,
}

export const panel: Case = {
  peer: calculix,
  repeats: 3,
  measure: (repeats) =>
    race(repeats, {
      work: 'Ultimate strength of a stiffened panel within 1 %; CalculiX',
      graph: adjusted(example('ultimate-strength'), SETTINGS),
      read: ({ events }) => [events.find(({ kind }) => kind === 'limit')!.lambda],
      peer: () => strengthByPeer({ along: 6, across: 3, up: 1, layers: 1 }, 5, 1),
      published: [CONVERGED],
      accuracy: 0.01,
      goal: 3,
    }),
}
