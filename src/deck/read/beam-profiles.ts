import type { Dialect } from './dialect'
import type { Params } from './graph-builder'
import type { Row } from './statement'

/** A section as `element.rod` takes it. */
export interface BeamProfile {
  readonly params: Params
  /** Along axes 1 and 2. */
  readonly size: readonly [number, number]
  /** From the beam's nodes, along the same axes. */
  readonly centroid?: readonly [number, number]
  /** Whether ours is the deck's after half a turn. */
  readonly isInverted?: boolean
}

type Reader = (row: Row, dialect: Dialect) => BeamProfile | undefined

export const rectangle = (width: number, height: number): BeamProfile => ({
  params: { section: 'rectangle', width, height },
  size: [width, height],
})

/**
 * The stiffnesses of an orthotropic rectangle, as CalculiX's row of bricks has them. Those shear evenly and warp as
 * x₁ x₂, unless they are offset: they then hang on rigid knots. The radius gives the area, for the mass.
 */
export function fibrousRectangle([width, height]: BeamProfile['size'], material: Params, isOffset: boolean): Params {
  const [young, g1, g2] = [material.young1, material.shear12, material.shear13].map(Number)
  const [area, first, second] = [width * height, (width * height ** 3) / 12, (height * width ** 3) / 12]
  const torsion = isOffset ? g1 * first + g2 * second : 4 / (1 / (g1 * first) + 1 / (g2 * second))
  return {
    section: 'direct',
    radius: Math.sqrt(area / Math.PI),
    stretching: [g1 * area, g2 * area, young * area],
    bending: [young * first, young * second, torsion],
  }
}

/** CalculiX gives the two diameters of an ellipse, and Abaqus the radius. */
const circle: Reader = (row, dialect) => {
  const radius = row.positive(0) / (dialect === 'CalculiX' || row.fields.length > 1 ? 2 : 1)
  if (row.fields.length > 1 && row.real(1) !== row.real(0)) return undefined
  return { params: { section: 'circle', radius }, size: [2 * radius, 2 * radius] }
}

const pipe: Reader = (row) => {
  const [radius, wall] = [row.positive(0), row.positive(1)]
  return {
    params: wall < radius ? { section: 'tube', radius, wall } : { section: 'circle', radius },
    size: [2 * radius, 2 * radius],
  }
}

const box: Reader = (row) => {
  const [width, height, wall, ...others] = [0, 1, 2, 3, 4, 5].map((k) => row.positive(k))
  if (others.some((other) => other !== wall)) return undefined
  return { params: { section: 'box', width, height, wall }, size: [width, height] }
}

/** The nodes are at the outer corner. */
const angle: Reader = (row) => {
  const [width, height, wall, other] = [0, 1, 2, 3].map((k) => row.positive(k))
  const along = (leg: number, across: number): number =>
    (leg ** 2 + (across - wall) * wall) / (2 * (leg + across - wall))
  if (other !== wall) return undefined
  return {
    params: { section: 'angle', width, height, wall },
    size: [width, height],
    centroid: [along(width, height), along(height, width)],
  }
}

/** The nodes are at `level` above the bottom. With one flange it is a T. */
const flanged: Reader = (row) => {
  const [level, height, web] = [row.real(0, 0), row.positive(1), row.positive(6)]
  const [bottom, top] = [2, 3].map((k) => ({ width: row.real(k, 0), flange: row.real(k + 2, 0) }))
  const flanges = [bottom, top].filter(({ width, flange }) => width > 0 && flange > 0)
  if (flanges.length === 0 || (flanges.length === 2 && (bottom.width !== top.width || bottom.flange !== top.flange)))
    return undefined
  const [{ width, flange }] = flanges
  const shared = {
    params: { section: flanges.length === 2 ? 'I' : 'T', width, height, web, flange },
    size: [width, height] as const,
  }
  if (flanges.length === 2) return { ...shared, centroid: [0, height / 2 - level] }
  const [stem, table] = [web * (height - flange), width * flange]
  const fromTip = ((stem * (height - flange)) / 2 + table * (height - flange / 2)) / (stem + table)
  const isInverted = flanges[0] === bottom
  return { ...shared, isInverted, centroid: [0, (isInverted ? height - fromTip : fromTip) - level] }
}

const READERS = new Map<string, Reader>([
  ['RECT', (row) => rectangle(row.positive(0), row.positive(1, row.positive(0)))],
  ['CIRC', circle],
  ['PIPE', pipe],
  ['THICKPIPE', pipe],
  ['BOX', box],
  ['L', angle],
  ['I', flanged],
])

/** Nothing for a shape that has no counterpart. */
export const profileOf = (shape: string, row: Row, dialect: Dialect): BeamProfile | undefined =>
  READERS.get(shape)?.(row, dialect)

/** A general section: A, I11, I12, I22 and J. Its circle has the same area, and so the same mass. */
export function generalProfile(row: Row, young: number, shear: number, isShearRigid: boolean): BeamProfile | undefined {
  const [area, first, second, torsion] = [row.positive(0), row.positive(1), row.real(3, 0), row.real(4, 0)]
  if (row.real(2, 0) !== 0) return undefined
  const [radius, across] = [Math.sqrt(area / Math.PI), shear * area * (isShearRigid ? 1e4 : 1)]
  // A plane beam may leave out what it does not need.
  const bending = [young * first, young * (second || first), shear * (torsion || first)]
  return {
    params: { section: 'direct', radius, stretching: [across, across, young * area], bending },
    size: [2 * radius, 2 * radius],
  }
}
