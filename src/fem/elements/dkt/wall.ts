import { Matrix } from 'ml-matrix'
import { Algebra } from '../../../autodiff/algebra'
import { add, dot3, times, type Vec3 } from '../../../mesh/vec3'
import { MaterialPoints, type PointReading } from '../../assembly/material-points'
import type { MaterialStatement } from '../../assembly/material-recipe'
import { MaterialTerm } from '../../assembly/material-term'
import { displacement } from '../../dofs/fields'
import { rotationVector } from '../../frames/rotation-vector'
import { pointsOf } from '../../interpolation/geometry'
import { turnedStrains, type Section } from '../../materials/section'
import type { StateView } from '../../output/reader'
import type { Domain } from '../part'
import { elasticStrains, type WallState } from '../shell-section'
import { DktBending } from './dkt-bending'
import { facetOf } from './facet'
import { barStrains, barVectors } from './membrane'
import { bendingModes, strainRows, strainUnder } from './membrane-stiffness'
import { angleOfBase, edgeWeights } from './strains'
import type { Triangulation } from './triangulate'

/** The corners of a cell's triangles, as places in its outline. */
const TRIANGLES = [
  [0, 1, 2],
  [2, 3, 0],
]
/** The middles of their edges, as (η, ξ) of the quadrilateral: across its first way of bending, and across its second. */
const ACROSS = [
  [-1, 0, 0, 1, 0, 0],
  [0, 1, 0, 0, -1, 0],
]
const IDENTITY = Matrix.eye(6).to1DArray()

const statementOf =
  (corners: number): MaterialStatement =>
  (stressesOf) => {
    const tape = new Algebra()
    const nodes = Array.from({ length: corners }, () => tape.unknown(6))
    const bars = barStrains(
      tape,
      nodes.map((node) => node.slice(0, 3)),
    )
    const strains = TRIANGLES.slice(0, corners - 2).flatMap((triangle) => {
      const motion = triangle.flatMap((corner) => nodes[corner])
      return triangle.map(() =>
        [bars, bars, bars, motion, motion, motion].map((of) => tape.dot(tape.constant(of.length), of)),
      )
    })
    const stresses = stressesOf(tape, strains).flat()
    return { tape, forces: tape.work(strains.flat(), stresses), stresses, readings: strains.flat(), symmetric: true }
  }
const STATEMENTS = new Map([3, 4].map((corners) => [corners, statementOf(corners)]))

/**
 * The stretching and bending of DKT cells together, at the middles of their triangles' edges, so that a law can couple
 * them. While that law is elastic, the stiffness is the same as that of the membrane and the plate apart.
 */
export class DktWall {
  readonly terms: readonly MaterialTerm[]
  /** For each triangle of the block: its term, its element there, and its place in that element. */
  private readonly places: readonly (readonly [MaterialTerm, number, number])[]

  constructor(
    private readonly section: Section,
    { mesh, dofs }: Domain,
    { cells: owners, outlines }: Triangulation,
  ) {
    const found = new Map<number, readonly [MaterialTerm, number]>()
    this.terms = [...STATEMENTS].flatMap(([count, statement]) => {
      const own = [...outlines].filter(([, { length }]) => length === count)
      if (own.length === 0) return []
      const cornersOf = (element: number): Vec3[] => pointsOf(mesh, own[element][1])
      const term = new MaterialTerm({
        points: new MaterialPoints(section.law, 3 * (count - 2) * own.length, dofs, section.expansion),
        statement,
        unknowns: dofs.add(
          [displacement, rotationVector.field],
          own.flatMap(([, outline]) => outline),
        ),
        cells: own.map(([cell]) => cell),
        constantsOf: (element) => this.constantsOf(cornersOf(element)),
        pointsOf: (element) => weightsOf(cornersOf(element)).map((weight) => ({ weight, transform: IDENTITY })),
        placesOf: (element) =>
          trianglesOf(cornersOf(element)).flatMap((ends) =>
            ends.map((end, k) => times(add(end, ends[(k + 1) % 3]), 0.5)),
          ),
      })
      own.forEach(([cell], element) => found.set(cell, [term, element]))
      return term
    })
    this.places = Array.from(owners, (cell, k) => [
      ...(found.get(cell) as [MaterialTerm, number]),
      Number(owners[k - 1] === cell),
    ])
  }

  /** `elastic` is the state that the triangle would have without yielding and heat. */
  field(
    { values, linearized }: StateView,
    triangle: number,
    elastic: (xi: readonly number[]) => WallState,
  ): (xi: readonly number[]) => WallState {
    const [term, element, half] = this.places[triangle]
    const readings = term.read(element, values, linearized).points.slice(3 * half, 3 * half + 3)
    const lost = readings.map((reading) => this.inelasticStrains(reading))
    return (xi) => {
      const weights = edgeWeights(xi)
      // The membrane is read as its mean, as that of an elastic cell is.
      const loss = (k: number): number =>
        lost.reduce((sum, each, edge) => sum + (k < 3 ? 1 / 3 : weights[edge]) * each[k], 0)
      const strains = elastic(xi).strains.map((value, k) => value - loss(k))
      return { strains, nearest: readings[weights.indexOf(Math.max(...weights))] }
    }
  }

  private inelasticStrains(reading: PointReading): number[] {
    const [[byChange, byDifference], [change, difference]] = [this.section.expansion, reading.temperature]
    return elasticStrains(this.section, reading).map(
      (elastic, k) => reading.strain[k] + change * byChange[k] + difference * byDifference[k] - elastic,
    )
  }

  private constantsOf(corners: readonly Vec3[]): number[] {
    const [rows, triangles, plate] = [strainRows(corners), trianglesOf(corners), new DktBending()]
    const toFacets = triangles.map((triangle) => turnedStrains(-angleOfBase(facetOf(triangle), corners)))
    const stretching = toFacets[0].transpose().mmul(this.section.block(0, 0)).mmul(toFacets[0]).to1DArray()
    const modes = bendingModes(rows).map(({ row, stress }) => {
      const strain = strainUnder(stretching, stress)
      return Matrix.columnVector(times(strain, 1 / dot3(stress, strain))).mmul(Matrix.rowVector(row))
    })
    const across = modes.length > 0 ? balanced(weightsOf(corners)) : []
    const strains = triangles.flatMap((triangle, half) =>
      plate.curvatures(facetOf(triangle)).flatMap((curvature, edge) => {
        const membrane = modes.reduce(
          (sum, mode, k) => sum.add(Matrix.mul(mode, across[k][3 * half + edge])),
          new Matrix(rows.mean),
        )
        return [
          ...toFacets[half].mmul(membrane).to1DArray(),
          ...curvature.flatMap((row) => Array.from(row, (value) => -value)),
        ]
      }),
    )
    return [...barVectors(corners), ...strains]
  }
}

const trianglesOf = (corners: readonly Vec3[]): Vec3[][] =>
  TRIANGLES.slice(0, corners.length - 2).map((triangle) => triangle.map((corner) => corners[corner]))

const weightsOf = (corners: readonly Vec3[]): number[] =>
  trianglesOf(corners).flatMap((triangle) => Array<number>(3).fill(facetOf(triangle).area / 3))

/** ACROSS with no mean, no product and a mean square of ⅓, as in a parallelogram. So the modes keep their elastic energy. */
function balanced(weights: readonly number[]): number[][] {
  const product = (a: readonly number[], b: readonly number[]): number =>
    weights.reduce((sum, w, k) => sum + w * a[k] * b[k], 0)
  const done = [weights.map(() => 1)]
  for (const given of ACROSS) {
    const rest = done.reduce(
      (x, other) => x.map((value, k) => value - (other[k] * product(x, other)) / product(other, other)),
      given,
    )
    done.push(rest.map((value) => value * Math.sqrt(product(done[0], done[0]) / (3 * product(rest, rest)))))
  }
  return done.slice(1)
}
