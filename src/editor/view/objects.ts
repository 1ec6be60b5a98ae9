/** Turns a picture into three.js objects. */
import {
  BufferGeometry,
  Color,
  ConeGeometry,
  CylinderGeometry,
  DataTexture,
  DoubleSide,
  Float32BufferAttribute,
  InstancedMesh,
  Line,
  LinearFilter,
  LineBasicMaterial,
  LineSegments,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  MeshLambertMaterial,
  Plane,
  Points,
  PointsMaterial,
  Quaternion,
  SRGBColorSpace,
  TorusGeometry,
  Vector3,
  type Material,
  type Object3D,
  type Texture,
} from 'three'
import { LineMaterial } from 'three/addons/lines/LineMaterial.js'
import { LineSegments2 } from 'three/addons/lines/LineSegments2.js'
import { LineSegmentsGeometry } from 'three/addons/lines/LineSegmentsGeometry.js'
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js'
import type { Symbols } from '../../graph/preview'
import { REDS, VIRIDIS } from './colours'
import { bodyColour, symbolSize } from './model-style'
import type { Dots, Highlight, Picture } from './picture'
import type { Shape } from './shape'

export type Drawn = Object3D & { readonly geometry: BufferGeometry; readonly material: Material }

const MOST_SYMBOLS = 3000
const NO_VALUE = '#9a9a9a'

function texture(bytes: number[], width: number): Texture {
  const made = new DataTexture(Uint8Array.from(bytes), width, bytes.length / 4 / width)
  return Object.assign(made, {
    colorSpace: SRGBColorSpace,
    magFilter: LinearFilter,
    minFilter: LinearFilter,
    needsUpdate: true,
  })
}

const PALETTE = [...VIRIDIS, NO_VALUE, ...REDS]

/** Where a shade lies in it. */
const texelOf = (shade: number): number =>
  Number.isNaN(shade)
    ? VIRIDIS.length
    : shade < 2
      ? shade * (VIRIDIS.length - 1)
      : VIRIDIS.length + 1 + (shade - 2) * (REDS.length - 1)

/** A texture, since colours blended between vertices would leave the colour bar. */
const COLOUR_MAP = texture(
  PALETTE.flatMap((hex) => [16, 8, 0].map((shift) => (new Color(hex).getHex() >> shift) & 255).concat(255)),
  PALETTE.length,
)
const DISC = texture(
  Array.from({ length: 32 * 32 }, (_, k) => [
    255,
    255,
    255,
    Math.hypot((k % 32) - 15.5, (k >> 5) - 15.5) < 15 ? 255 : 0,
  ]).flat(),
  32,
)

const cone = (radius: number, height: number, tip: number): BufferGeometry =>
  new ConeGeometry(radius, height, 10).translate(0, tip - height / 2, 0)
const shaft = (from: number, to: number): BufferGeometry =>
  new CylinderGeometry(0.06, 0.06, to - from, 6).translate(0, (from + to) / 2, 0)

/** Each points along y, at a node in the origin. */
const GLYPHS: Record<Symbols['kind'], () => BufferGeometry> = {
  hold: () => cone(0.3, 0.8, 0),
  clamp: () => new TorusGeometry(0.36, 0.06, 5, 12).rotateX(Math.PI / 2),
  force: () => mergeGeometries([cone(0.26, 0.8, 0), shaft(-2.6, -0.8)]),
  moment: () => mergeGeometries([cone(0.26, 0.6, 2.6), cone(0.26, 0.6, 2.1), shaft(0, 1.5)]),
  motion: () => mergeGeometries([cone(0.26, 0.8, 2.6), shaft(0, 1.8)]),
}

function geometryOf(points: ArrayLike<number>, index?: readonly number[], shades?: ArrayLike<number>): BufferGeometry {
  const geometry = new BufferGeometry().setAttribute(
    'position',
    new Float32BufferAttribute(Float32Array.from(points), 3),
  )
  if (index) geometry.setIndex([...index])
  if (!shades) return geometry
  const uv = new Float32Array(2 * shades.length).map((_, i) => (0.5 + texelOf(shades[i >> 1])) / PALETTE.length)
  return geometry.setAttribute('uv', new Float32BufferAttribute(uv, 2))
}

export function objectsOf(picture: Picture, dark: boolean): Drawn[] {
  const { shape, displaced, shades, streamlines, cut } = picture
  const { triangles, edges, bars } = shape.pieces
  const points = displaced ?? shape.points
  const clippingPlanes = cut ? [new Plane(new Vector3(...cut.normal).negate(), cut.level)] : []
  const paint = (): MeshLambertMaterial =>
    new MeshLambertMaterial({
      ...(shades ? { map: COLOUR_MAP } : { color: bodyColour(dark) }),
      side: DoubleSide,
      flatShading: true,
      // Lines on the surface must win the depth test.
      polygonOffset: true,
      polygonOffsetFactor: 1,
      polygonOffsetUnits: 1,
    })
  const lines = (geometry: BufferGeometry, color: string, opacity: number, clipped: boolean = true): Drawn =>
    new LineSegments(
      geometry,
      new LineBasicMaterial({ color, opacity, transparent: true, clippingPlanes: clipped ? clippingPlanes : [] }),
    )

  const ink = dark ? '#e6eaf0' : '#1b2330'
  const seeThrough = shape.isVolume && streamlines !== undefined
  const skin = Object.assign(
    paint(),
    { clippingPlanes },
    seeThrough && { transparent: true, opacity: 0.15, depthWrite: false },
  )
  const objects: Drawn[] = [new Mesh(geometryOf(points, triangles, shades), skin)]
  if (shades && bars.length > 0) objects.push(colouredBars(points, bars, shades, clippingPlanes))
  if (triangles.length > 0 ? picture.edges : !shades) {
    const colour = shades && triangles.length > 0 ? '#000000' : ink
    objects.push(lines(geometryOf(points, edges), colour, triangles.length > 0 ? 0.25 : 1))
  }
  if (displaced) objects.push(lines(geometryOf(shape.points, shape.outline), ink, 0.45, false))
  if (streamlines) objects.push(lines(geometryOf(streamlines), seeThrough || !shades ? ink : '#ffffff', 0.7, false))
  if (cut) {
    const vertices = cut.sample(points, 3)
    objects.push(new Mesh(geometryOf(vertices, undefined, shades && cut.sample(shades)), paint()))
    if (picture.edges) objects.push(lines(geometryOf(vertices, cut.edges), '#000000', 0.14, false))
  }
  return [
    ...objects,
    ...(picture.symbols ?? []).map((symbols) => glyphs(shape, symbols)),
    ...(picture.highlight ? highlighted(shape, picture.highlight) : []),
    ...(picture.dots ?? []).flatMap((dots) => marks(shape, dots)),
  ]
}

/** A bar has no surface to colour, so it is a line a few pixels wide. */
function colouredBars(
  points: ArrayLike<number>,
  ends: readonly number[],
  shades: ArrayLike<number>,
  clippingPlanes: Plane[],
): Drawn {
  const colourOf = (shade: number): Color => {
    if (Number.isNaN(shade)) return new Color(NO_VALUE)
    const place = Math.min(1, Math.max(0, shade)) * (VIRIDIS.length - 1)
    return new Color(VIRIDIS[Math.floor(place)]).lerp(new Color(VIRIDIS[Math.ceil(place)]), place % 1)
  }
  const geometry = new LineSegmentsGeometry()
    .setPositions(ends.flatMap((point) => [0, 1, 2].map((c) => points[3 * point + c])))
    .setColors(ends.flatMap((point) => colourOf(shades[point]).toArray()))
  return new LineSegments2(
    geometry,
    new LineMaterial({ vertexColors: true, linewidth: ends.length > 4000 ? 1.5 : 3, clippingPlanes }),
  )
}

function glyphs(
  shape: Shape,
  { kind, points, vectors, colour, faint }: NonNullable<Picture['symbols']>[number],
): Drawn {
  const places = shape.place(points)
  const stride = Math.ceil(places.length / 3 / MOST_SYMBOLS)
  const count = Math.ceil(places.length / 3 / stride)
  const material = new MeshLambertMaterial({ color: colour, transparent: faint, opacity: faint ? 0.3 : 1 })
  const mesh = new InstancedMesh(GLYPHS[kind](), material, count)
  const size = symbolSize(count)
  for (let k = 0; k < count; k++) {
    const [place, vector] = [places, vectors].map((values) => new Vector3().fromArray(values, 3 * k * stride))
    const scale = new Vector3().setScalar(size * vector.length())
    const turn = new Quaternion().setFromUnitVectors(new Vector3(0, 1, 0), vector.normalize())
    mesh.setMatrixAt(k, new Matrix4().compose(place, turn, scale))
  }
  return mesh
}

/** They show through everything: a selection may lie inside a volume. */
function marks(shape: Shape, { points, colour, size, joined }: Dots): Drawn[] {
  const style = { color: colour, depthTest: false, transparent: true }
  const places = shape.place(points)
  const dots = new Points(geometryOf(places), new PointsMaterial({ ...style, size, sizeAttenuation: false, map: DISC }))
  const objects = joined ? [dots, new Line(geometryOf(places), new LineBasicMaterial(style))] : [dots]
  return objects.map((object) => Object.assign(object, { renderOrder: 1 }))
}

/** It shows through everything, as marks do. */
export function highlighted(shape: Shape, { dots, segments, triangles, colour }: Highlight): Drawn[] {
  const style = { color: colour, depthTest: false, transparent: true }
  const placesOf = (points: readonly number[], all: Float64Array = shape.points): number[] =>
    points.flatMap((point) => [...all.subarray(3 * point, 3 * point + 3)])
  const objects =
    dots.length > 0 ? marks(shape, { points: placesOf(dots, shape.geometry.points), colour, size: 12 }) : []
  if (segments.length > 0) {
    const geometry = new LineSegmentsGeometry().setPositions(placesOf(segments))
    objects.push(new LineSegments2(geometry, new LineMaterial({ ...style, linewidth: 4 })))
  }
  if (triangles.length > 0) {
    const tint = new MeshBasicMaterial({ ...style, opacity: 0.3, side: DoubleSide })
    objects.push(new Mesh(geometryOf(shape.points, triangles), tint))
  }
  return objects
}
