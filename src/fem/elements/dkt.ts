import type { Mesh } from '../../mesh/mesh'
import { subtract } from '../../mesh/vec3'
import { pointsOf } from '../geometry'
import { linearTriangle } from '../interpolation'
import { planeStress, type Elastic, type Material } from '../material'
import type { Body, Part } from '../part'
import { nodalQuantities } from '../reader'
import type { LinearTerm } from '../term'
import type { Unknowns } from '../unknowns'
import { coveredCells } from './covered-cells'
import { DktBending } from './dkt-bending'
import { facetOf, type Facet } from './facet'
import { Membrane } from './membrane'
import { BARS, membraneStiffness } from './membrane-stiffness'
import { triangulate } from './triangulate'

export interface ShellOptions {
  readonly source: string
  readonly mesh: Mesh
  readonly where: string
  readonly material: Material
  readonly thickness: number
}

/** Bending is linear, which holds for moderate rotations only. */
const LARGEST_DEGREES = 20

/** The drilling stiffness, as a share of the lesser of a facet's bending and in-plane shear stiffness. */
const DRILLING = 0.03

/** Flat triangles with discrete Kirchhoff bending and a Green-strain membrane: six unknowns per node. */
export function dktPart(options: ShellOptions): Part {
  const { source, mesh, where, material } = options
  if (material.kind === 'fluid')
    throw new Error('A shell needs a solid, and this material is a fluid. Wire material.elastic.')
  const cells = coveredCells(mesh, where, 2)
  return {
    source,
    mesh,
    cells,
    physics: 'solid',
    discretize: (...place) => dktBody({ ...options, material }, ...place),
  }
}

function dktBody(
  { source, material, thickness }: ShellOptions & { material: Elastic },
  mesh: Mesh,
  meshCells: readonly number[],
  unknowns: Unknowns,
): Body {
  const { nodes, cells, outlines } = triangulate(mesh, meshCells)
  const facetAt = (element: number): Facet => facetOf(pointsOf(mesh, nodes.subarray(3 * element, 3 * element + 3)))
  const stretching = planeStress(material).map((modulus) => modulus * thickness)
  const rigidity = stretching.map((stiffness) => (stiffness * thickness ** 2) / 12)

  const bending: LinearTerm = {
    width: 18,
    unknowns: unknowns.claim(nodes, [0, 1, 2, 3, 4, 5]),
    eachMatrix(take) {
      const [plate, matrix] = [new DktBending(), new Float64Array(18 * 18)]
      for (let element = 0; element < cells.length; element++) {
        const facet = facetAt(element)
        plate.addStiffness(facet, rigidity, matrix.fill(0))
        plate.addDrilling(facet, DRILLING / (1 / rigidity[0] + 1 / (stretching[8] * facet.area)), matrix)
        take(element, matrix)
      }
    },
  }
  const membranes = [3, 4].flatMap((size) =>
    membraneOf(
      mesh,
      outlines.filter(({ length }) => length === size),
      unknowns,
      stretching,
    ),
  )

  return {
    source,
    interpolation: linearTriangle,
    nodes,
    cells,
    mass: material.density * thickness,
    terms: membranes,
    linearTerms: [bending],
    quantities: nodalQuantities({ interpolation: linearTriangle, nodes }, unknowns, 6),
    doubt: (at) =>
      membranes.some((membrane) => membrane.largestTurn(at) > (LARGEST_DEGREES * Math.PI) / 180)
        ? `DKT elements have turned by more than ${LARGEST_DEGREES}°, where their moderate-rotation theory no longer holds. Use the finite-rotation shell, element.shell.`
        : undefined,
  }
}

/** The membrane of the cells that have one count of corners, if there are any. */
function membraneOf(
  mesh: Mesh,
  outlines: readonly number[][],
  unknowns: Unknowns,
  stretching: readonly number[],
): Membrane[] {
  if (outlines.length === 0) return []
  const ends = BARS[outlines[0].length]
  const bars = ends.length / 2
  const [vectors, stiffness] = [
    new Float64Array(3 * bars * outlines.length),
    new Float64Array(bars * bars * outlines.length),
  ]
  outlines.forEach((outline, element) => {
    const corners = pointsOf(mesh, outline)
    stiffness.set(membraneStiffness(corners, stretching), element * bars * bars)
    for (let bar = 0; bar < bars; bar++) {
      vectors.set(subtract(corners[ends[2 * bar + 1]], corners[ends[2 * bar]]), 3 * (element * bars + bar))
    }
  })
  return [new Membrane(unknowns.claim(outlines.flat(), [0, 1, 2]), ends, vectors, stiffness)]
}
