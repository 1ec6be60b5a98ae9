import { expect } from 'vitest'
import { convertDeck } from '../../src/deck/read/convert-deck'
import { embedFile } from '../../src/graph/embedded-file'
import { solve } from '../support/analysis'

const embed = (name, text) => embedFile(name, new TextEncoder().encode(text))

export const convert = (text, included = {}) =>
  convertDeck({ ...embed('job.inp', text), included: Object.entries(included).map((file) => embed(...file)) })

/** The runs of a deck that must convert whole. */
export function solveDeck(text, included = {}) {
  const { graph, omissions } = convert(text, included)
  expect(omissions).toEqual([])
  return solve(graph)
}

export const lastOf = (run, probe) => run.path.probes[probe].at(-1)

const range = (count) => [...Array(count).keys()]
const lines = (rows) => rows.map((row) => `${[row].flat().join(', ')}\n`).join('')

export const E = 200_000
export const STEEL = `*MATERIAL, NAME=STEEL\n*ELASTIC\n${E}, 0\n*DENSITY\n8e-9\n*EXPANSION\n1e-5\n`

export const step = (body, options = '', procedure = '*STATIC') =>
  `*STEP${options}\n${procedure}\n${body}\n*NODE PRINT, NSET=TIP\nU\n*END STEP\n`

/** 100 long along x, and `width` wide along y. It has the node sets ROOT and TIP, and the element sets ALL and END. */
export function strip(type, { count = 8, width = 10, isTurned = (k) => k < 0 } = {}) {
  const nodes = range(count + 1).flatMap((i) => [0, 1].map((j) => [2 * i + j + 1, (100 * i) / count, width * j, 0]))
  const corners = (k) => (isTurned(k) ? [1, 2, 4, 3] : [1, 3, 4, 2]).map((node) => 2 * k + node)
  return (
    `*NODE, NSET=EVERY\n${lines(nodes)}*ELEMENT, TYPE=${type}, ELSET=ALL\n${lines(range(count).map((k) => [k + 1, ...corners(k)]))}` +
    `*NSET, NSET=ROOT\n1, 2\n*NSET, NSET=TIP\n${2 * count + 1}, ${2 * count + 2}\n*ELSET, ELSET=END\n${count}\n`
  )
}

/** 100 long along x, with the same sets. */
export function line(type, count = 4) {
  return (
    `*NODE, NSET=EVERY\n${lines(range(count + 1).map((i) => [i + 1, (100 * i) / count, 0, 0]))}` +
    `*ELEMENT, TYPE=${type}, ELSET=ALL\n${lines(range(count).map((k) => [k + 1, k + 1, k + 2]))}` +
    `*NSET, NSET=ROOT\n1\n*NSET, NSET=TIP\n${count + 1}\n`
  )
}

/** 100 × 10 × 10, with the same sets. The end is the face S2 of END. */
export function bar(type = 'C3D8I', count = 5) {
  const section = [[0, 0], [10, 0], [10, 10], [0, 10]] // prettier-ignore
  const nodes = range(count + 1).flatMap((i) => section.map((point, j) => [4 * i + j + 1, (100 * i) / count, ...point]))
  const elements = range(count).map((k) => [k + 1, ...range(8).map((j) => 4 * k + j + 1)])
  return (
    `*NODE, NSET=EVERY\n${lines(nodes)}*ELEMENT, TYPE=${type}, ELSET=ALL\n${lines(elements)}*ELSET, ELSET=END\n${count}\n` +
    `*NSET, NSET=ROOT, GENERATE\n1, 4\n*NSET, NSET=TIP, GENERATE\n${4 * count + 1}, ${4 * count + 4}\n`
  )
}

export const CLAMP = '*BOUNDARY\nROOT, 1, 6\n'
export const SHELL = `*SHELL SECTION, ELSET=ALL, MATERIAL=STEEL\n1\n${STEEL}${CLAMP}`
export const SOLID = `*SOLID SECTION, ELSET=ALL, MATERIAL=STEEL\n${STEEL}${CLAMP}`
export const beamSection = (shape, sizes) =>
  `*BEAM SECTION, ELSET=ALL, MATERIAL=STEEL, SECTION=${shape}\n${sizes}\n0, 1, 0\n${STEEL}${CLAMP}`

/** Two instances of one part, end to end. The second is turned about z, so that its tip is at the joint. */
export const ASSEMBLY = `*Heading
Two bars
*Part, name=Bar
${bar()}*Surface, type=ELEMENT, name=Face
END, S2
*Solid Section, elset=ALL, material=STEEL
,
*End Part
*Assembly, name=Assembly
*Instance, name=A, part=Bar
*End Instance
*Instance, name=B, part=Bar
200., 10., 0.
200., 10., 0., 200., 10., 1., 180.
*End Instance
*Nset, nset=TIP, instance=B, generate
1, 4, 1
*Tie, name=Joint, adjust=yes
B.Face, A.Face
*End Assembly
${STEEL}*Boundary
A.ROOT, ENCASTRE
*Step, name=Pull, nlgeom=NO
*Static
1., 1., 1e-05, 1.
*Cload
TIP, 1, 250.
*Output, field
*Node Output, nset=TIP
U, RF
*End Step
`
