import type { Vec3 } from '../../../mesh/vec3'
import { consistentMass } from '../../assembly/inertia'
import type { LinearTerm } from '../../assembly/term'
import { displacement } from '../../dofs/fields'
import { rotationVector } from '../../frames/rotation-vector'
import { pointsOf } from '../../interpolation/geometry'
import { lagrange, linearTriangle } from '../../interpolation/interpolation'
import { LARGEST_STRAIN } from '../../materials/law'
import { requireSolid } from '../../materials/material'
import { Section, turnedStrains } from '../../materials/section'
import { SOLID } from '../../model/physics'
import { nodalQuantities } from '../../output/reader'
import { coveredCells } from '../covered-cells'
import type { Domain, ElementBlock, Part } from '../part'
import { shellStresses, type ShellOptions } from '../shell-section'
import { DktBending } from './dkt-bending'
import { facetOf } from './facet'
import { FacetMotion } from './facet-motion'
import { largestTurn, membraneOf } from './membrane'
import { angleOfBase, dktStrains } from './strains'
import { triangulate, type Triangulation } from './triangulate'
import { DktWall } from './wall'

/** Bending is linear, which holds for moderate rotations only. */
const LARGEST_DEGREES = 20
const TOO_FAR = `DKT elements have turned by more than ${LARGEST_DEGREES}°, where their moderate-rotation theory no longer holds. Use the finite-rotation shell, element.shell.`

/** The drilling stiffness, as a share of the lesser of a facet's bending and in-plane shear stiffness. */
const DRILLING = 0.03

/** Flat triangles with discrete Kirchhoff bending and a Green-strain membrane: six unknowns per node. */
export function dktPart({ source, mesh, where, material, thickness }: ShellOptions): Part {
  const section = new Section(requireSolid(material), thickness)
  if (section.block(0, 1).norm() > 1e-9 * thickness * section.block(0, 0).norm()) {
    throw new Error(
      'These layers are not symmetric, so they couple stretching and bending, which DKT does not. Use element.shell.',
    )
  }
  const cells = coveredCells(mesh, where, 2)
  const isotropic = material.kind !== 'layered'
  return {
    source,
    mesh,
    cells,
    physics: SOLID,
    discretize: (...place) => dktBlock(source, section, isotropic, ...place),
  }
}

function dktBlock(
  source: string,
  section: Section,
  isotropic: boolean,
  domain: Domain,
  meshCells: readonly number[],
): ElementBlock {
  const { mesh, dofs } = domain
  const triangulation = triangulate(mesh, meshCells)
  const { nodes, cells } = triangulation
  const [stretching, rigidity] = [section.block(0, 0).to1DArray(), section.block(1, 1).to1DArray()]

  // Only a law or a temperature needs the slower wall. Otherwise bending is assembled once.
  let wall = section.strength > 0 ? new DktWall(section, domain, triangulation) : undefined

  const bending: LinearTerm = {
    width: 18,
    unknowns: dofs.add([displacement, rotationVector.field], nodes),
    eachMatrix(take) {
      const [plate, matrix] = [new DktBending(), new Float64Array(18 * 18)]
      for (let element = 0; element < cells.length; element++) {
        const facet = facetOf(pointsOf(mesh, nodes.subarray(3 * element, 3 * element + 3)))
        matrix.fill(0)
        if (!wall) plate.addStiffness(facet, rigidity, matrix)
        plate.addDrilling(facet, DRILLING / (1 / rigidity[0] + 1 / (stretching[8] * facet.area)), matrix)
        take(element, matrix)
      }
    },
  }

  const stretchingAlongBase = (corners: readonly Vec3[]): number[] => {
    if (isotropic) return stretching
    const T = turnedStrains(-angleOfBase(facetOf(corners.slice(0, 3)), corners))
    return T.transpose().mmul(section.block(0, 0)).mmul(T).to1DArray()
  }
  const membranes = (wall ? [] : [3, 4]).flatMap((size) => {
    const outlines = [...triangulation.outlines.values()].filter(({ length }) => length === size)
    return outlines.length > 0 ? membraneOf(mesh, outlines, dofs, stretchingAlongBase) : []
  })
  const elastic = dktStrains(mesh, triangulation, dofs)
  const { quantities, outputs } = shellStresses(
    section,
    (view, element) => wall?.field(view, element, elastic(view, element)) ?? elastic(view, element),
  )
  const motionOf = (element: number): FacetMotion =>
    new FacetMotion(domain, nodes.subarray(3 * element, 3 * element + 3))
  const elements = { interpolation: linearTriangle, nodes, cells, mass: section.mass }

  return {
    ...elements,
    source,
    loadedShapes: loadedShapesOf(triangulation),
    get terms() {
      return wall?.terms ?? membranes
    },
    get materials() {
      return wall?.terms
    },
    heat(heating) {
      for (const term of (wall ??= new DktWall(section, domain, triangulation)).terms) term.heat(heating)
    },
    linearTerms: [bending],
    inertia: () => consistentMass(mesh, elements, dofs.add([displacement], nodes)),
    frameAt: (element, xi) => motionOf(element).frameAt(xi, rigidity[0]),
    displacementAt: (element, xi) => motionOf(element).displacementAt(xi),
    quantities: {
      ...nodalQuantities(elements, dofs, displacement),
      ...nodalQuantities(elements, dofs, rotationVector.field),
      ...quantities,
    },
    outputs,
    largestStrain: LARGEST_STRAIN,
    warningAt: (at) => (largestTurn(mesh, nodes, dofs, at) > (LARGEST_DEGREES * Math.PI) / 180 ? TOO_FAR : undefined),
  }
}

const bilinear = lagrange(2, 1)

/**
 * The membrane of a quadrilateral is one element, so its corners share a load alike. Triangles would give the ends of
 * their diagonal twice as much, which dents a cylinder under pressure like a chessboard.
 */
function loadedShapesOf({ outlines }: Triangulation): ElementBlock['loadedShapes'] {
  const withCorners = (count: number): [number, number[]][] =>
    [...outlines].filter(([, { length }]) => length === count)
  return [
    { interpolation: linearTriangle, cells: new Map(withCorners(3)) },
    { interpolation: bilinear, cells: new Map(withCorners(4).map(([cell, [a, b, c, d]]) => [cell, [a, b, d, c]])) },
  ]
}
