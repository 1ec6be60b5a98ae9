import { sizeOf } from '../../../mesh/mesh'
import { consistentMass } from '../../assembly/inertia'
import type { Values } from '../../assembly/term'
import { displacement } from '../../dofs/fields'
import { formOf } from '../../dofs/linear-form'
import { reducedInterpolation } from '../../interpolation/reduced'
import { LARGEST_STRAIN, PLASTIC_STATE } from '../../materials/law'
import type { Isotropic, Rubber } from '../../materials/material'
import { nodalQuantities, type StateView } from '../../output/reader'
import type { Domain, ElementBlock } from '../part'
import { AnisotropicLaw, type Oriented } from './anisotropic-law'
import { RubberLaw } from './rubber-law'
import { SmallStrainLaw } from './small-strain-law'
import type { SolidCells } from './solid-cells'
import { SolidTerm, type Strain } from './solid-term'
import { pushForward, solidStresses, type PointStresses } from './stresses'

/** Incompatible modes give way at a somewhat smaller stretch (Wriggers and Reese 1996). */
const HOURGLASS_STRETCH = 0.75

/** At the same stress and the stretch λ, Green's strain gives λ² times the force of the logarithmic one. */
const GREEN_PLASTIC_STRAIN = 0.02

export type SolidMaterial = Isotropic | Oriented | Rubber

/** What a block takes from its material. */
interface Behaviour extends Pick<ElementBlock, 'materials' | 'heat' | 'warningAt'> {
  readonly term: SolidTerm
  readonly shear: number
  stressesOf(view: StateView, element: number): PointStresses
}

/** The solid elements of one part that have one shape. */
export function solidBlock(
  source: string,
  material: SolidMaterial,
  cells: SolidCells,
  domain: Domain,
  strain: Strain,
): ElementBlock {
  const { mesh, reference, section, nodes, dimension } = cells
  const { interpolation, shape } = reference
  const { term, shear, stressesOf, warningAt, ...ofMaterial } =
    material.kind === 'rubber'
      ? rubber(material, cells)
      : material.kind === 'anisotropic'
        ? anisotropic(material, cells, domain, strain)
        : smallStrain(material, cells, domain, strain)
  const { quantities, outputs } = solidStresses(
    reference,
    stressesOf,
    material.kind === 'plastic' ? material.yield : undefined,
  )
  const isAxisymmetric = section.plane === 'axisymmetric'
  if (isAxisymmetric) holdAxis(source, cells, domain)
  const volume = cells.weights.reduce((sum, weight) => sum + weight) / cells.cells.length
  const area = volume / section.widthAt(cells.placeOf(0, 0))
  const block: ElementBlock = {
    source,
    interpolation,
    nodes,
    cells: cells.cells,
    isContinuum: true,
    isAxisymmetric,
    widthAt: section.plane && section.widthAt,
    interpolationOn: cells.size < shape.size ? (side) => reducedInterpolation(side, reference.degree) : undefined,
    terms: [term],
    mass: material.density,
    inertia: () =>
      consistentMass(
        mesh,
        { ...block, interpolation: { ...interpolation, quadrature: reference.massRule } },
        cells.motion,
      ),
    nodalStiffness: (shear * volume) / area ** (2 / dimension),
    quantities: { ...nodalQuantities({ interpolation, nodes }, domain.dofs, displacement, dimension), ...quantities },
    outputs,
    squeezedCell(at, limit) {
      const { element, share } = term.mostSqueezed(at)
      return share < limit ? mesh.cellLabels[cells.cells[element]] : undefined
    },
    warningAt: (at) =>
      cells.cells.some((_, element) => cells.isFolded(element, at))
        ? 'Along the path a corner of a cell turns inside out, so the results near it are in doubt. Refine or round the mesh there, or lower the target.'
        : warningAt?.(at),
    largestStrain: material.kind === 'rubber' || term.isLogarithmic ? undefined : LARGEST_STRAIN,
    ...ofMaterial,
  }
  return block
}

/** Its stresses are true stresses. */
function rubber(material: Rubber, cells: SolidCells): Behaviour {
  const law = new RubberLaw(material, cells)
  const term = new SolidTerm(cells, law)
  const stressesOf = ({ values, linearized }: StateView, element: number): PointStresses => {
    const strains = term.strains(element, values, linearized)
    if (linearized) return { stresses: term.linearStresses(element, strains) }
    const stresses = law.stresses(element, strains, cells.newField(6))
    return { stresses: pushForward(term.F, stresses, law.volumeRatios(element, strains)) }
  }
  const warningAt = (at: Values): string | undefined =>
    cells.reference.modes > 0 && term.isShorterThan(HOURGLASS_STRETCH, at)
      ? 'The rubber is squeezed by more than a quarter, where incompatible modes can buckle though the body does not. Set order to linear or quadratic.'
      : undefined
  return { term, shear: material.shear, stressesOf, warningAt }
}

/** Its stresses are those of the law, turned with the material, so that they keep to the yield surface. */
function smallStrain(material: Isotropic, cells: SolidCells, { dofs }: Domain, strain: Strain): Behaviour {
  const law = new SmallStrainLaw(material, cells, dofs)
  const { points } = law
  const term = new SolidTerm(cells, law, points, strain)
  const stressesOf = ({ values, linearized }: StateView, element: number): PointStresses => {
    const strains = term.strains(element, values, linearized)
    if (linearized) return { stresses: term.linearStresses(element, strains) }
    const stresses = term.turned(law.at(values).stresses(element, strains, cells.newField(6)))
    if (material.kind === 'elastic') return { stresses }
    const readings = law.read(element, strains, values, false)
    return { stresses, plasticStrains: readings.map(({ fibres }) => fibres?.[0].plasticStrain ?? 0) }
  }
  const yieldRatio = (at: Values, linearized: boolean): number => {
    let largest = 0
    for (let element = 0; points.law.yieldRatio && element < cells.cells.length; element++)
      largest = Math.max(largest, law.yieldRatio(element, term.strains(element, at, linearized)))
    return largest
  }
  return {
    term,
    shear: material.young / (2 * (1 + material.poisson)),
    stressesOf,
    materials: [{ points, yieldRatio }],
    heat: (heating) => term.heat(heating),
    warningAt: (at) =>
      strain === 'green' && points.largest(PLASTIC_STATE.strain, at) > GREEN_PLASTIC_STRAIN
        ? `The plastic strain exceeds ${100 * GREEN_PLASTIC_STRAIN} %, where the forces part by several per cent from those of a curve of true stress. Set strain to logarithmic.`
        : undefined,
  }
}

/** Its stresses are turned with the material too. */
function anisotropic(material: Oriented, cells: SolidCells, { dofs }: Domain, strain: Strain): Behaviour {
  const law = new AnisotropicLaw(material, cells, dofs)
  const term = new SolidTerm(cells, law, law.points, strain)
  const stressesOf = ({ values, linearized }: StateView, element: number): PointStresses => {
    const stresses = term.linearStresses(element, term.strains(element, values, linearized))
    return { stresses: linearized ? stresses : term.turned(stresses) }
  }
  return {
    term,
    shear: Math.max(...[3, 4, 5].map((i) => material.stiffness[7 * i])),
    stressesOf,
    materials: [{ points: law.points, yieldRatio: () => 0 }],
    heat: (heating) => term.heat(heating),
  }
}

/** A point on the axis stays on it. */
function holdAxis(source: string, { mesh, nodes }: SolidCells, { dofs, constraints }: Domain): void {
  const slack = 1e-7 * sizeOf(mesh)
  for (const node of new Set(nodes.filter((node) => mesh.points[3 * node] <= slack)))
    constraints.add({ source, node, grounded: true }, [{ form: formOf(dofs.find(displacement, node)) }])
}
