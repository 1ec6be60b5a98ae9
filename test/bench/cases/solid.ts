import type { Graph } from '../../../src/graph/graph'
import { node, toGraph } from '../../validate/sketch'
import type { Case } from '../harness/case'
import { UNWATCHED } from '../models'
import { calculix, nonlinearStep, runCalculix } from '../peers/calculix'
import { race, type Answer } from '../race'

/** A cantilever of square section, whose own weight bends it by over a third of its length. */
const [LENGTH, YOUNG, POISSON, WEIGHT] = [10, 12_000, 0.3, 3]

/** Cells along it and across it. With twenty nodes each, they have 100,815 unknowns. */
const FINE = [72, 10] as const
const COARSE = [36, 6] as const
/** CalculiX then takes three iterations. After two its error is 13 %, and after three 0.55 %, which is let pass. */
const TOLERANCE = 3
type Grid = readonly [along: number, across: number]

const graphOf = ([nx, n]: Grid): Graph =>
  toGraph({
    mesh: node('mesh.box', { width: LENGTH, height: 1, depth: 1, nx, ny: n, nz: n }),
    material: node('material.elastic', { young: YOUNG, poisson: POISSON, density: 1 }),
    solid: node('element.solid'),
    root: node('condition.support', { where: 'left', fix: ['ux', 'uy', 'uz'] }),
    weight: node('load.gravity', { acceleration: [0, -WEIGHT, 0] }),
    model: node('model.assemble'),
    u: node('probe.point', { name: 'u', at: [LENGTH, 0.5, 0.5], quantity: 'ux' }),
    v: node('probe.point', { name: 'v', at: [LENGTH, 0.5, 0.5], quantity: 'uy' }),
    anm: node('solver.anm', { order: 8, tolerance: 1e-3 }),
    path: node('analysis.path', { target: 1, ...UNWATCHED }),
  })

/** The places of the nodes of a C3D20R, on a grid with two steps to a cell. */
const PLACES = '000 200 220 020 002 202 222 022 100 210 120 010 102 212 122 012 001 201 221 021'
  .split(' ')
  .map((digits) => [...digits].map(Number))

function solveByPeer([nx, n]: Grid, increments: number, tolerance: number): Promise<Answer> {
  const id = ([i, j, k]: number[]): number => 1 + i + (2 * nx + 1) * (j + (2 * n + 1) * k)
  const cells = Array.from({ length: nx * n * n }, (_, c) => {
    const corner = [c % nx, Math.floor(c / nx) % n, Math.floor(c / (nx * n))]
    return PLACES.map((place) => place.map((step, d) => 2 * corner[d] + step))
  })
  const nodes = new Map(cells.flat().map((site) => [id(site), site]))
  const pointOf = ([i, j, k]: number[]): string[] => [(LENGTH * i) / nx, j / n, k / n].map((x) => (x / 2).toFixed(12))
  const cards = [
    ...['*NODE', ...[...nodes].map(([number, site]) => [number, ...pointOf(site)].join())],
    '*ELEMENT, TYPE=C3D20R, ELSET=E',
    // A line holds at most sixteen numbers.
    ...cells.flatMap((sites, k) => [`${k + 1},${sites.slice(0, 15).map(id).join()},`, sites.slice(15).map(id).join()]),
    ...[
      '*MATERIAL, NAME=M',
      '*ELASTIC',
      `${YOUNG}, ${POISSON}`,
      '*DENSITY',
      '1',
      '*SOLID SECTION, ELSET=E, MATERIAL=M',
    ],
    ...['*NSET, NSET=A', `${id([2 * nx, n, n])}`],
    ...['*BOUNDARY', ...[...nodes].flatMap(([number, [i]]) => (i === 0 ? `${number}, 1, 3` : []))],
    ...nonlinearStep(tolerance),
    ...['*STATIC, DIRECT', `1, ${increments}`, '*DLOAD', `E, GRAV, ${WEIGHT}, 0, -1, 0`],
    ...['*NODE PRINT, NSET=A', 'U', '*END STEP'],
  ]
  return runCalculix(cards, (history) => history('A')[increments - 1].slice(0, 2))
}

export const solid: Case = {
  peer: calculix,
  repeats: 3,
  measure: async (repeats) =>
    race(repeats, {
      work: 'Solid cantilever, 100,000 unknowns, both motions of its tip within 0.5 %; CalculiX',
      graph: graphOf(FINE),
      read: ({ path }) => ['u', 'v'].map((name) => path.probes[name].at(-1) ?? NaN),
      peer: () => solveByPeer(FINE, 1, TOLERANCE),
      published: (await solveByPeer(COARSE, 2, 1e-5)).values,
      accuracy: 0.005,
      goal: 3,
    }),
}
