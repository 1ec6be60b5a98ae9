// Input for a cylindrical panel, laid out as mesh.cylinder is: the points (R sin φ, y, R cos φ), with φ and y from 0.

export interface Panel {
  readonly radius: number
  readonly length: number
  /** In radians. */
  readonly angle: number
  readonly thickness: number
  readonly young: number
  readonly poisson: number
}

export interface Grid {
  readonly element: keyof typeof ELEMENTS
  readonly nAround: number
  readonly nAlong: number
}

/** The places of each element's nodes, on a grid with `order` steps to a cell. */
// prettier-ignore
const ELEMENTS = {
  S4: { order: 1, places: [[0, 0], [1, 0], [1, 1], [0, 1]] },
  S8R: { order: 2, places: [[0, 0], [2, 0], [2, 2], [0, 2], [1, 0], [2, 1], [1, 2], [0, 1]] },
}

/** Its node sets are the edges FROM, TO and START, and the corners A = FROM ∩ START, B = TO ∩ START and C beyond B. */
export function panelCards(panel: Panel, { element, nAround, nAlong }: Grid): string[] {
  const { order, places } = ELEMENTS[element]
  const [across, along] = [order * nAround, order * nAlong]
  const id = ([i, j]: number[]): number => 1 + i + (across + 1) * j
  const nodes = pairs(across + 1, along + 1).filter(([i, j]) => i % order === 0 || j % order === 0)
  const cells = pairs(nAround, nAlong).map(([i, j]) => places.map(([di, dj]) => id([order * i + di, order * j + dj])))
  const point = ([i, j]: number[]): string[] => {
    const angle = (panel.angle * i) / across
    return [panel.radius * Math.sin(angle), (panel.length * j) / along, panel.radius * Math.cos(angle)].map(field)
  }
  const set = (name: string, holds: (i: number, j: number) => boolean): string[] => [
    `*NSET, NSET=${name}`,
    ...nodes.filter(([i, j]) => holds(i, j)).map((node) => `${id(node)},`),
  ]
  return [
    '*NODE',
    ...nodes.map((node) => [id(node), ...point(node)].join(', ')),
    `*ELEMENT, TYPE=${element}, ELSET=PANEL`,
    ...cells.map((cell, k) => [k + 1, ...cell].join(', ')),
    ...set('FROM', (i) => i === 0),
    ...set('TO', (i) => i === across),
    ...set('START', (_, j) => j === 0),
    ...set('A', (i, j) => i === 0 && j === 0),
    ...set('B', (i, j) => i === across && j === 0),
    ...set('C', (i, j) => i === across && j === along),
    '*MATERIAL, NAME=ELASTIC',
    '*ELASTIC',
    `${field(panel.young)}, ${field(panel.poisson)}`,
    '*SHELL SECTION, ELSET=PANEL, MATERIAL=ELASTIC',
    field(panel.thickness),
  ]
}

/** CalculiX reads at most 20 characters of a number. */
const field = (value: number): string => value.toExponential(12)

const pairs = (columns: number, rows: number): number[][] =>
  Array.from({ length: columns * rows }, (_, k) => [k % columns, Math.floor(k / columns)])
