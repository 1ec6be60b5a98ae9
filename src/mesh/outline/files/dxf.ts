import DxfParser, { type IDxf, type IEntity } from 'dxf-parser'
import type IGeometry from 'dxf-parser/dist/entities/geomtry'
import { between, leftOf, minus, step, turned, type Vec2 } from '../plane'
import { pointAt } from '../side'
import { checkCurves, ellipticArcs, splineSpans, type Curve, type Drawing } from './curves'

/** An entity as the values of its group codes, in the order of the file. */
interface Entity extends IEntity {
  readonly tags: readonly { readonly code: number; readonly value: string | number | boolean }[]
}

const DEGREE = Math.PI / 180
const MAX_NESTING = 20
/** By the value of $INSUNITS. */
const UNITS = [undefined, 'in', 'ft', 'mi', 'mm', 'cm', 'm', 'km']
/** They may bound a region, but are not read. Texts, dimensions and hatches bound none, and are passed over silently. */
const UNREAD = ['REGION', '3DSOLID', '3DFACE', 'SOLID', 'MESH', 'MLINE', 'ACAD_PROXY_ENTITY']

const all = ({ tags }: Entity, wanted: number): number[] =>
  tags.filter(({ code }) => code === wanted).map(({ value }) => Number(value))
const number = (entity: Entity, code: number, otherwise: number = NaN): number => all(entity, code)[0] ?? otherwise
const text = ({ tags }: Entity, wanted: number): string => String(tags.find(({ code }) => code === wanted)?.value ?? '')
const point = (entity: Entity, code: number): Vec2 => [number(entity, code), number(entity, code + 10)]
const hasFlag = (entity: Entity, flag: number): boolean => (number(entity, 70, 0) & flag) !== 0

function points(entity: Entity): Vec2[] {
  const ys = all(entity, 20)
  return all(entity, 10).map((x, i) => [x, ys[i]])
}

/** 1 if the entity is seen from above, and −1 if from below, as it is after some programs have mirrored it. */
function facing(entity: Entity): number {
  if (Math.hypot(number(entity, 210, 0), number(entity, 220, 0)) > 1e-6) throw notFlat()
  return Math.sign(number(entity, 230, 1))
}

const notFlat = (): Error => new Error('The drawing does not lie in a plane parallel to x and y. Export its top view.')

const mapped =
  (curve: Curve, map: (point: Vec2) => Vec2): Curve =>
  (t) =>
    map(curve(t))

/** From an entity's own axes to the drawing's. */
function inWorld(entity: Entity, curves: readonly Curve[]): Curve[] {
  const sign = facing(entity)
  return curves.map((curve) => mapped(curve, ([x, y]) => [sign * x, y]))
}

/** From one angle to another, counter-clockwise. Equal angles mean a whole turn. */
function sweepBetween(start: number, end: number): number {
  const turns = (end - start) / (2 * Math.PI)
  return 2 * Math.PI * (turns - Math.ceil(turns - 1e-7) + 1)
}

function circular(entity: Entity, start: number, end: number): Curve[] {
  const r = number(entity, 40)
  return inWorld(entity, ellipticArcs(point(entity, 10), [r, 0], [0, r], start, sweepBetween(start, end)))
}

/** A vertex's bulge is the tangent of a quarter of the angle that the next side turns through. */
function polyline(entity: Entity, corners: readonly Vec2[], bulges: readonly number[]): Curve[] {
  const sides = corners.map((from, k) => ({
    from,
    to: corners[(k + 1) % corners.length],
    sweep: 4 * Math.atan(bulges[k]),
  }))
  return inWorld(
    entity,
    sides.slice(0, hasFlag(entity, 1) ? undefined : -1).map((side) => (t) => pointAt(side, t)),
  )
}

/** `following` gives the entities after this one. Nothing is returned for a form that is not read. */
const READERS: Record<string, (entity: Entity, following: () => Entity[]) => Curve[] | undefined> = {
  LINE(entity) {
    const [from, to] = [point(entity, 10), point(entity, 11)]
    if (Math.abs(number(entity, 31, 0) - number(entity, 30, 0)) > 1e-4 * Math.hypot(...minus(to, from))) throw notFlat()
    return [(t) => between(from, to, t)]
  },
  CIRCLE: (entity) => circular(entity, 0, 0),
  ARC: (entity) => circular(entity, DEGREE * number(entity, 50), DEGREE * number(entity, 51)),
  ELLIPSE(entity) {
    const [major, start] = [point(entity, 11), number(entity, 41, 0)]
    const minor = step([0, 0], leftOf(major), facing(entity) * number(entity, 40))
    return ellipticArcs(point(entity, 10), major, minor, start, sweepBetween(start, number(entity, 42, 0)))
  },
  LWPOLYLINE(entity) {
    const bulges: number[] = []
    for (const { code, value } of entity.tags) {
      if (code === 10) bulges.push(0)
      if (code === 42) bulges[bulges.length - 1] = Number(value)
    }
    return polyline(entity, points(entity), bulges)
  },
  POLYLINE(entity, following) {
    if (hasFlag(entity, 16 | 64)) return undefined
    // Flag 16 marks the control points of a smoothed polyline, which are not on it.
    const vertices = following().filter((vertex) => !hasFlag(vertex, 16))
    return polyline(
      entity,
      vertices.flatMap(points),
      vertices.map((vertex) => number(vertex, 42, 0)),
    )
  },
  SPLINE(entity) {
    const [controls, knots, degree] = [points(entity), all(entity, 40), number(entity, 71)]
    const isWhole =
      degree >= 1 && degree <= 25 && controls.length > degree && knots.length === controls.length + degree + 1
    return isWhole ? splineSpans(controls, knots, all(entity, 41)) : undefined
  },
}

/** The library's own entities lack the weights of a spline and the facing of a circle, so these keep every tag. */
const keepingTags = (type: string): new () => IGeometry =>
  class {
    readonly ForEntityName = type as IGeometry['ForEntityName']
    parseEntity: IGeometry['parseEntity'] = (scanner) => {
      const tags = []
      for (let tag = scanner.next(); tag.code !== 0; tag = scanner.next()) tags.push(tag)
      return { type, tags } as Partial<Entity> as Entity
    }
  }

/** The group codes that DXF defines, and among them those of lengths and angles. */
const [CODE, REAL] = [
  /^\s*0*(\d\d?|1[0-467]\d|2[1-37-9]\d|3\d\d|4[0-7]\d|48[01]|999|10[0-6]\d|107[01])\s*$/,
  /^\s*0*[1-5]\d\s*$/,
]

/** The library would read 12,5 as 12, and print to the console on a stray line. */
function checkLines(source: string): void {
  const lines = source.trimEnd().split(/\r\n?|\n/)
  for (let k = lines.findIndex((line) => line.trim()); k + 1 < lines.length && lines[k - 1]?.trim() !== 'EOF'; k += 2) {
    const wrong = !CODE.test(lines[k]) ? k : REAL.test(lines[k]) && Number.isNaN(Number(lines[k + 1])) ? k + 1 : -1
    if (wrong < 0) continue
    const found = `"${lines[wrong].trim().slice(0, 40)}" where ${wrong === k ? 'a group code' : 'a number'} belongs`
    throw new Error(`Line ${wrong + 1} of the DXF file has ${found}. Export it again.`)
  }
}

function parse(source: string): IDxf {
  checkLines(source)
  const parser = new DxfParser()
  for (const type of [...Object.keys(READERS), ...UNREAD, 'VERTEX', 'INSERT'])
    parser.registerEntityHandler(keepingTags(type))
  try {
    return parser.parse(source.trim()) as IDxf
  } catch (error) {
    throw new Error('The DXF file is damaged or cut off. Export it again.', { cause: error })
  }
}

/** The visible curves of model space, with blocks expanded. */
export function readDxf(source: string): Drawing {
  const { entities = [], blocks = {}, tables, header } = parse(source)
  const skipped = new Set<string>()
  let count = 0

  function curvesOf(listed: readonly IEntity[], outerLayer: string, depth: number): Drawing['curves'] {
    const own = listed.filter((entity): entity is Entity => 'tags' in entity)
    return own.flatMap((entity, k) => {
      checkCurves(++count)
      // Within a block, layer 0 stands for the layer on which the block is placed.
      const layer = ['', '0'].includes(text(entity, 8)) ? outerLayer : text(entity, 8)
      const { visible, frozen } = tables?.layer?.layers?.[layer] ?? {}
      const isHidden = visible === false || frozen || number(entity, 60, 0) === 1 || number(entity, 67, 0) === 1
      if (isHidden || entity.type === 'VERTEX') return []
      if (entity.type === 'INSERT') return placed(entity, layer, depth)
      const curves = READERS[entity.type]?.(entity, () => {
        let end = k + 1
        while (own[end]?.type === 'VERTEX') end++
        return own.slice(k + 1, end)
      })
      if (!curves) skipped.add(entity.type)
      checkCurves((count += curves?.length ?? 0))
      return curves?.map((curve) => ({ curve, layer })) ?? []
    })
  }

  function placed(insert: Entity, layer: string, depth: number): Drawing['curves'] {
    const name = text(insert, 2)
    if (!Object.hasOwn(blocks, name)) throw new Error(`The block "${name}" is missing. Explode it, and export again.`)
    if (depth === MAX_NESTING)
      throw new Error(`The block "${name}" is nested too deeply. Explode it, and export again.`)
    const { entities = [], position } = blocks[name]
    const [columns, rows] = [70, 71].map((code) => Math.max(1, number(insert, code, 1)))
    const [scaleX, scaleY, stepX, stepY] = [41, 42, 44, 45].map((code) => number(insert, code, code < 44 ? 1 : 0))
    const [origin, angle, sign] = [point(insert, 10), DEGREE * number(insert, 50, 0), facing(insert)]
    checkCurves((count += columns * rows))
    return Array.from({ length: columns * rows }).flatMap((_, copy) => {
      const place = (at: Vec2): Vec2 => {
        const [x, y] = minus(at, [position?.x ?? 0, position?.y ?? 0])
        const local: Vec2 = [scaleX * x + stepX * (copy % columns), scaleY * y + stepY * Math.floor(copy / columns)]
        const [worldX, worldY] = step(origin, turned(local, angle), 1)
        return [sign * worldX, worldY]
      }
      return curvesOf(entities, layer, depth + 1).map((each) => ({ ...each, curve: mapped(each.curve, place) }))
    })
  }

  const curves = curvesOf(entities, '0', 0)
  return { curves, unit: UNITS[Number(header?.$INSUNITS)], skipped: [...skipped] }
}
