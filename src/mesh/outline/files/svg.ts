import { DOMParser, type Element } from '@xmldom/xmldom'
import svgpath from 'svgpath'
import { angleBetween, between, distance, leftOf, minus, step, turned, type Vec2 } from '../plane'
import { bezier, checkCurves, ellipticArcs, type Curve, type Drawing } from './curves'

const MAX_NESTING = 100
/** In pixels. */
const LENGTHS = new Map(Object.entries({ '': 1, px: 1, mm: 96 / 25.4, cm: 96 / 2.54, in: 96, pt: 96 / 72, pc: 16 }))

const numbersIn = (text: string | null): number[] =>
  (text?.match(/[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/gi) ?? []).map(Number)
const unitOf = (text: string | null): string => /[a-z%]*$/.exec(text?.trim() ?? '')?.[0] ?? ''

function lengthOf(element: Element, name: string, otherwise: number = 0): number {
  const text = element.getAttribute(name)
  if (!text || text === 'auto') return otherwise
  const length = Number(text.trim().slice(0, -unitOf(text).length || undefined)) * (LENGTHS.get(unitOf(text)) ?? NaN)
  if (Number.isFinite(length)) return length
  throw new Error(`A ${element.localName} has the ${name} "${text.slice(0, 40)}". Give it as a plain number.`)
}

/** The path data of a basic shape, as the SVG specification defines it. */
function pathOf(element: Element): string | undefined {
  const lengths = (...names: string[]): number[] => names.map((name) => lengthOf(element, name))
  const radii = (): number[] => [lengthOf(element, 'rx', lengths('ry')[0]), lengthOf(element, 'ry', lengths('rx')[0])]
  const rounded = (x: number, y: number, w: number, h: number, rx: number, ry: number): string => {
    const corner = (dx: number, dy: number): string => `a${rx} ${ry} 0 0 1 ${dx * rx} ${dy * ry}`
    const [across, down] = [w - 2 * rx, h - 2 * ry]
    return `M${x} ${y + ry}${corner(1, -1)}h${across}${corner(1, 1)}v${down}${corner(-1, 1)}h${-across}${corner(-1, -1)}z`
  }
  switch (element.localName) {
    case 'path':
      return element.getAttribute('d') ?? ''
    case 'line':
      return `M${lengths('x1', 'y1', 'x2', 'y2').join(' ')}`
    case 'polyline':
    case 'polygon':
      return `M${element.getAttribute('points') || '0 0'}${element.localName === 'polygon' ? 'z' : ''}`
    case 'rect': {
      const [[x, y, w, h], [rx, ry]] = [lengths('x', 'y', 'width', 'height'), radii()]
      return rx && ry ? rounded(x, y, w, h, Math.min(rx, w / 2), Math.min(ry, h / 2)) : `M${x} ${y}h${w}v${h}h${-w}z`
    }
    case 'circle':
    case 'ellipse': {
      const [[x, y], [rx, ry]] = [lengths('cx', 'cy'), element.localName === 'circle' ? lengths('r', 'r') : radii()]
      return rounded(x - rx, y - ry, 2 * rx, 2 * ry, rx, ry)
    }
    default:
      return undefined
  }
}

/** An arc as SVG gives it, by its ends. In axes that make the ellipse a unit circle, the centre is easily found. */
function arcBetween(from: Vec2, [rx, ry, tilt, large, positive, x, y]: readonly number[]): Curve[] {
  const angle = (tilt * Math.PI) / 180
  const [dx, dy] = turned(minus([x, y], from), -angle)
  const stretch = Math.max(1, Math.hypot(dx / rx, dy / ry) / 2)
  const [a, b] = [stretch * Math.abs(rx), stretch * Math.abs(ry)]
  const half: Vec2 = [dx / a / 2, dy / b / 2]
  const rise = Math.sqrt(Math.max(0, 1 / distance(half, [0, 0]) ** 2 - 1))
  const centre = step(half, leftOf(half), large === positive ? -rise : rise)
  const [start, end] = [minus([0, 0], centre), minus(step(half, half, 1), centre)]
  const [turn, way] = [angleBetween(start, end), positive ? 1 : -1]
  const [u, v] = [turned([a, 0], angle), turned([0, b], angle)]
  const sweep = turn * way > 0 ? turn : turn + 2 * Math.PI * way
  return ellipticArcs(step(step(from, u, centre[0]), v, centre[1]), u, v, Math.atan2(start[1], start[0]), sweep)
}

function curvesOf(data: string, transform: string): Curve[] {
  const path = svgpath(data).abs().unshort()
  if (path.err) throw new Error(`The path "${data.slice(0, 30)}…" is damaged. Export the drawing again.`)
  const curves: Curve[] = []
  let start: Vec2 = [0, 0]
  path.iterate(([command, ...values], _, x, y) => {
    const from: Vec2 = [x, y]
    const pairs = values.flatMap((value, i): Vec2[] => (i % 2 ? [[values[i - 1], value]] : []))
    const lineTo = (to: Vec2): number => curves.push((t) => between(from, to, t))
    if (command === 'M') start = pairs[0]
    else if (command === 'H') lineTo([values[0] ?? x, y])
    else if (command === 'V') lineTo([x, values[0] ?? y])
    else if (command === 'Z') lineTo(start)
    else if (command !== 'A') curves.push(bezier([from, ...pairs]))
    else if (!values[0] || !values[1] || distance(from, [values[5] ?? x, values[6] ?? y]) === 0)
      lineTo([values[5] ?? x, values[6] ?? y])
    else curves.push(...arcBetween(from, values))
  })
  // The library transforms only paths, so a triangle stands in for the axes.
  const axes: Vec2[] = []
  svgpath('M0 0L1 0L0 1')
    .transform(transform)
    .iterate(([, x = 0, y = 0]) => void axes.push([x, y]))
  const [origin, unitX, unitY] = axes
  return curves.map((curve) => (t) => {
    const [x, y] = curve(t)
    return step(step(origin, minus(unitX, origin), x), minus(unitY, origin), y)
  })
}

/** The transform that puts the page's lower left corner at the origin, with y upwards and in the unit of its width. */
function pageOf(root: Element): { transform: string; unit?: string } {
  const unit = unitOf(root.getAttribute('width'))
  const isPhysical = ['mm', 'cm', 'in'].includes(unit)
  const [width, height] = ['width', 'height'].map((name) =>
    LENGTHS.has(unitOf(root.getAttribute(name))) ? lengthOf(root, name) : 0,
  )
  const [left = 0, top = 0, across = width, down = height] = numbersIn(root.getAttribute('viewBox'))
  const scale = isPhysical ? Math.min(width / across, height / down || Infinity) / (LENGTHS.get(unit) ?? 1) : 1
  return {
    transform: `scale(${scale} ${-scale}) translate(${-left} ${-top - down})`,
    unit: isPhysical ? unit : undefined,
  }
}

const isHidden = (element: Element): boolean =>
  element.getAttribute('display') === 'none' || /display\s*:\s*none/.test(element.getAttribute('style') ?? '')

function parse(source: string): Element {
  try {
    // Entities that a file declares for itself are reported as errors, but stand only in attributes that are not read.
    const root = new DOMParser({ onError: () => {} }).parseFromString(source.trim(), 'text/xml').documentElement
    if (root?.localName === 'svg') return root
  } catch (error) {
    throw new Error('The SVG file is damaged or cut off. Export it again.', { cause: error })
  }
  throw new Error('This is no SVG drawing. Export the outline as SVG or DXF.')
}

/** The visible paths and shapes. The outermost named group round each is its layer. */
export function readSvg(source: string): Drawing {
  const root = parse(source)
  const byId = new Map(
    [...root.getElementsByTagName('*')].map((element) => [`#${element.getAttribute('id')}`, element]),
  )
  const [curves, skipped] = [[] as Drawing['curves'][number][], new Set<string>()]
  let count = 0

  function visit(element: Element, outer: string, layer: string, depth: number): void {
    checkCurves(++count + curves.length)
    if (depth > MAX_NESTING)
      throw new Error('The drawing is nested too deeply, or uses itself. Ungroup it, and export again.')
    if (isHidden(element)) return
    const [kind, data] = [element.localName ?? '', pathOf(element)]
    const transform = `${outer} ${element.getAttribute('transform') ?? ''}`
    if (element.hasAttribute('clip-path')) skipped.add('clip-path')
    if (data !== undefined) for (const curve of curvesOf(data, transform)) curves.push({ curve, layer })
    else if (kind === 'use') {
      const target = byId.get(element.getAttribute('href') ?? element.getAttribute('xlink:href') ?? '')
      const moved = `${transform} translate(${lengthOf(element, 'x')} ${lengthOf(element, 'y')})`
      if (target) visit(target, moved, layer, depth + 1)
      else skipped.add(kind)
    } else if (element === root || ['g', 'a', 'switch'].includes(kind)) {
      const name = kind === 'g' && (element.getAttribute('inkscape:label') ?? element.getAttribute('id'))
      for (const child of element.childNodes)
        if (child.nodeType === child.ELEMENT_NODE) visit(child as Element, transform, layer || name || '', depth + 1)
    } else if (kind === 'svg' || (kind === 'symbol' && element.parentNode !== root) || kind === 'image')
      skipped.add(kind)
  }

  const { transform, unit } = pageOf(root)
  visit(root, transform, '', 0)
  return { curves, unit, skipped: [...skipped] }
}
