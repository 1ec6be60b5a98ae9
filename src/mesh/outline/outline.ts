import { boxOf, diagonalOf, distance, type Vec2 } from './plane'
import { areaOf, extremesOf, type Side } from './side'

/** A point of a loop, with the side that starts there. */
export interface Corner {
  readonly at: Vec2
  /** The angle that the side turns through, in degrees and counter-clockwise. */
  readonly arc: number
  readonly name?: string
}

export interface Hole {
  readonly centre: Vec2
  readonly radius: number
  readonly name?: string
}

/** A plane shape, as the user gives it. Each loop may run either way round. */
export interface Outline {
  readonly points: readonly Corner[]
  readonly holes: readonly Hole[]
  /** Holes of any shape, by their numbers. */
  readonly cutouts: ReadonlyMap<number, readonly Corner[]>
  /** Areas whose cells form groups, by their numbers. A corner's name is that of its region. */
  readonly regions?: ReadonlyMap<number, readonly Corner[]>
  /** The names of the holes and cut-outs that are meshed, as regions. */
  readonly filled?: readonly string[]
}

export interface NamedSide extends Side {
  /** What messages call it. */
  readonly title: string
  /** The groups that its nodes join. */
  readonly groups: readonly string[]
}

export interface Loop {
  readonly title: string
  readonly sides: readonly NamedSide[]
}

export interface Region extends Loop {
  /** The group that its cells join. */
  readonly name: string
}

export interface Row {
  readonly values: readonly number[]
  readonly group?: string
}

/** What is closer than this share of the outline's extent counts as touching. */
export const TOUCHING = 1e-5
/** In degrees. The centre of a flatter arc is too far away to compute with. */
const FLAT = 0.005

/** The groups of the cells in no region, and of the sides between regions of different names or beside that rest. */
export const [REST_GROUP, INTERFACE_GROUP] = ['rest', 'interface']

/** From rows of x, y, arc; of x, y, radius; and of cut-out, x, y, arc. */
export const outlineOf = (points: readonly Row[], holes: readonly Row[], cutouts: readonly Row[]): Outline => ({
  points: points.map(({ values: [x, y, arc], group }) => ({ at: [x, y], arc, name: group })),
  holes: holes.map(({ values: [x, y, radius], group }) => ({ centre: [x, y], radius, name: group })),
  cutouts: numberedLoops(cutouts),
})

/** From rows of region, x, y, arc, and from names with commas between them. */
export const withRegions = (outline: Outline, regions: readonly Row[], fill: string): Outline => ({
  ...outline,
  regions: numberedLoops(regions),
  filled: fill.split(',').flatMap((name) => name.trim() || []),
})

function numberedLoops(rows: readonly Row[]): Map<number, Corner[]> {
  const loops = new Map<number, Corner[]>()
  for (const { values, group } of rows) {
    const [number, x, y, arc] = values
    if (!loops.has(number)) loops.set(number, [])
    loops.get(number)?.push({ at: [x, y], arc, name: group })
  }
  return loops
}

export const toleranceOf = ({ sides }: Loop): number => TOUCHING * diagonalOf(boxOf(sides.flatMap(extremesOf)))

export const sidesOf = (corners: readonly Corner[]): Side[] =>
  corners.map(({ at, arc }, k) => ({
    from: at,
    to: corners[(k + 1) % corners.length].at,
    sweep: Math.abs(arc) < FLAT ? 0 : (arc * Math.PI) / 180,
  }))

/** In quarters, so that the mesh has a node at each end of both axes. */
export function cornersOfHole({ centre: [x, y], radius: r }: Hole): Corner[] {
  // prettier-ignore
  const poles: Vec2[] = [[x + r, y], [x, y + r], [x - r, y], [x, y - r]]
  return poles.map((at) => ({ at, arc: 90 }))
}

/** The given names, or else the stem and the row's number. If another row was given that name, the next free number. */
export function namesOf(rows: readonly { readonly name?: string }[], stem: string): string[] {
  const given = new Set(rows.map(({ name }) => name))
  let spare = rows.length
  return rows.map(({ name }, k) => {
    let number = k + 1
    while (!name && given.has(stem + number)) number = ++spare
    return name ?? stem + number
  })
}

/** The names of the holes, and then of the cut-outs. */
export const holeNamesOf = ({ holes, cutouts }: Outline): string[] => [
  ...namesOf(holes, 'hole'),
  ...[...cutouts.keys()].map((number) => `cutout${number}`),
]

export const regionNameOf = (number: number, corners: readonly Corner[]): string =>
  corners.find(({ name }) => name)?.name ?? `region${number}`

/**
 * `bounds` are the outer loop and then those of the open holes. Of the `regions`, each covers those before it: the filled
 * holes by falling area, and then the table's. A point that only repeats the one before it gives no side.
 */
export function loopsOf(outline: Outline): { bounds: Loop[]; regions: Region[] } {
  const { points, holes, cutouts, regions = new Map<number, Corner[]>(), filled = [] } = outline
  const [sideNames, holeNames] = [namesOf(points, 'side'), holeNamesOf(outline)]
  const compassNames = compassNamesOf(outline)
  const rounding = 1e-9 * diagonalOf(boxOf(points.map(({ at }) => at)))
  const loop = (
    title: string,
    corners: readonly Corner[],
    describe: (k: number) => Omit<NamedSide, keyof Side>,
  ): Loop => ({
    title,
    sides: sidesOf(corners)
      .map((side, k) => ({ ...side, ...describe(k) }))
      .filter(({ from, to }) => distance(from, to) > rounding),
  })
  const [outer, ...inner] = [
    loop('the outline', points, (k) => ({
      title: `side ${k + 1}`,
      // Of groups with the same nodes, a pick in the 3D view writes the first.
      groups: [
        ...new Set([points[k].name ?? compassNames[k] ?? [], sideNames[k], compassNames[k] ?? [], 'outer'].flat()),
      ],
    })),
    ...holes.map((hole, k) =>
      loop(`hole ${k + 1}`, cornersOfHole(hole), () => ({ title: `hole ${k + 1}`, groups: [holeNames[k], 'holes'] })),
    ),
    ...[...cutouts].map(([number, corners]) => {
      const names = namesOf(corners, `cutout${number}_`)
      return loop(`cut-out ${number}`, corners, (k) => ({
        title: `side ${k + 1} of cut-out ${number}`,
        groups: [names[k], `cutout${number}`, 'holes'],
      }))
    }),
  ]
  const fillings = inner.flatMap(({ title, sides }, k): Region[] => {
    if (!filled.includes(holeNames[k])) return []
    const own = sides.map((side) => ({
      ...side,
      groups: side.groups.filter((name) => ![holeNames[k], 'holes'].includes(name)),
    }))
    return [{ title, sides: own, name: holeNames[k] }]
  })
  const areaInside = ({ sides }: Loop): number => (sides.length > 0 ? Math.abs(areaOf(sides)) : 0)
  return {
    bounds: [outer, ...inner.filter((_, k) => !filled.includes(holeNames[k]))],
    regions: [
      ...fillings.sort((a, b) => areaInside(b) - areaInside(a)),
      ...[...regions].map(([number, corners]) => ({
        ...loop(`region ${number}`, corners, (k) => ({ title: `side ${k + 1} of region ${number}`, groups: [] })),
        name: regionNameOf(number, corners),
      })),
    ],
  }
}

/** The corners of all loops but the round holes. */
export const allCorners = ({ points, cutouts, regions }: Outline): Corner[] =>
  [points, ...cutouts.values(), ...(regions?.values() ?? [])].flat()

/** Straight sides along the bounding box also get the names of a rectangle's, unless the user has given those to others. */
export function compassNamesOf(outline: Outline): (string | undefined)[] {
  const given = new Set([...allCorners(outline), ...outline.holes].map(({ name }) => name))
  const sides = sidesOf(outline.points)
  const box = boxOf(sides.flatMap(extremesOf))
  const tolerance = TOUCHING * diagonalOf(box)
  const edges = [
    { name: 'left', axis: 0, value: box.minX },
    { name: 'right', axis: 0, value: box.maxX },
    { name: 'bottom', axis: 1, value: box.minY },
    { name: 'top', axis: 1, value: box.maxY },
  ].filter(({ name }) => !given.has(name))
  return sides.map(
    ({ from, to, sweep }) =>
      edges.find(({ axis, value }) => !sweep && [from, to].every((end) => Math.abs(end[axis] - value) <= tolerance))
        ?.name,
  )
}
