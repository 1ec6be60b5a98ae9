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

/** The places of the nodes of C3D20R, on a grid with two steps to a cell and to the wall. */
const BRICK = [
  ...[0, 2].flatMap((k) => ELEMENTS.S8R.places.slice(0, 4).map((place) => [...place, k])),
  ...[0, 2].flatMap((k) => ELEMENTS.S8R.places.slice(4).map((place) => [...place, k])),
  ...ELEMENTS.S8R.places.slice(0, 4).map((place) => [...place, 1]),
]

/**
 * The panel as one layer of bricks, which is what CalculiX makes of S8R. It spares a motion the knots that stiffen a shell
 * wherever a rotation is held. FROM and START are whole faces, and TO and A are in the middle of the wall.
 */
export function brickCards(panel: Panel, density: number, { nAround, nAlong }: Omit<Grid, 'element'>): string[] {
  const [across, along] = [2 * nAround, 2 * nAlong]
  const id = ([i, j, k]: number[]): number => 1 + i + (across + 1) * (j + (along + 1) * k)
  const nodes = [0, 1, 2]
    .flatMap((k) => pairs(across + 1, along + 1).map((place) => [...place, k]))
    .filter((place) => place.filter((index) => index % 2 === 1).length < 2)
  const point = ([i, j, k]: number[]): string[] => {
    const [angle, radius] = [(panel.angle * i) / across, panel.radius + ((k - 1) * panel.thickness) / 2]
    return [radius * Math.sin(angle), (panel.length * j) / along, radius * Math.cos(angle)].map(field)
  }
  const set = (name: string, holds: (...place: number[]) => boolean): string[] => [
    `*NSET, NSET=${name}`,
    ...nodes.filter((place) => holds(...place)).map((node) => `${id(node)},`),
  ]
  return [
    '*NODE',
    ...nodes.map((node) => [id(node), ...point(node)].join(', ')),
    '*ELEMENT, TYPE=C3D20R, ELSET=PANEL',
    ...pairs(nAround, nAlong).flatMap(([i, j], cell) => {
      const numbers = [cell + 1, ...BRICK.map(([di, dj, k]) => id([2 * i + di, 2 * j + dj, k]))]
      return [`${numbers.slice(0, 16).join(', ')},`, numbers.slice(16).join(', ')]
    }),
    ...set('FROM', (i) => i === 0),
    ...set('START', (_, j) => j === 0),
    ...set('TO', (i, _, k) => i === across && k === 1),
    ...set('A', (i, j, k) => i === 0 && j === 0 && k === 1),
    // Between the corners the hinge has no node in the middle of the wall, so it holds the mean of the faces.
    '*EQUATION',
    ...pairs(3, nAlong).flatMap(([c, j]) => [
      '2',
      [0, 2].map((k) => `${id([across, 2 * j + 1, k])}, ${c + 1}, 1`).join(', '),
    ]),
    ...['*MATERIAL, NAME=ELASTIC', '*ELASTIC', `${field(panel.young)}, ${field(panel.poisson)}`],
    ...['*DENSITY', field(density)],
    '*SOLID SECTION, ELSET=PANEL, MATERIAL=ELASTIC',
  ]
}
