import { distance, subtract, type Vec3 } from '../../../../mesh/vec3'
import type { Part } from '../../part'
import { curveOf, spanNodes, type Curve } from '../spectral/span-nodes'
import { specifiedSpans, type Report, type SpanInputs, type SpanParams } from '../spectral/specify'
import { CLOTHOID_NODES, Clothoids } from './clothoid'
import { longestPiece } from './series'

const SAMPLES = 16

export function clothoidPart(
  inputs: SpanInputs,
  { continuous, ...params }: Omit<SpanParams, 'prestress'> & { readonly continuous: boolean },
  report: Report,
): Part {
  return specifiedSpans(inputs, { ...params, prestress: 0 }, report, (part, options) => {
    const { section, naturalCurvature } = options
    if (section.profile.shearCentre.some((value) => value !== 0))
      throw new Error(
        `A clothoid does not shear, so it cannot have the section ${params.section}, whose shear centre is off its centroid. Use element.rod.`,
      )
    const least = naturalCurvature
      ? part.cells.reduce((most, cell) => Math.max(most, halvingsFor(curveOf(part.mesh, cell), naturalCurvature)), 0)
      : 0
    const halvings = part.halvings?.map((own) => Math.max(own, least))
    if (part.halvings?.some((own) => own < least))
      report('note', `The natural curvature is too strong for these cells, so each was divided into ${2 ** least}.`)
    return {
      ...part,
      halvings,
      addNodes: spanNodes({ ...part, halvings }, CLOTHOID_NODES),
      discretize: (domain, cells) => new Clothoids({ ...options, continuous }, domain, cells),
    }
  })
}

/** How often a cell must be halved to keep to the limit of the series in its natural shape. */
function halvingsFor(curve: Curve, curvatureAt: (place: Vec3) => Vec3): number {
  const places = Array.from({ length: SAMPLES + 1 }, (_, k) => curve((2 * k) / SAMPLES - 1))
  const curvatures = places.map(curvatureAt)
  const steps = places.slice(1).map((place, k) => distance(place, places[k]))
  const slopes = steps.flatMap((step, k) => subtract(curvatures[k + 1], curvatures[k]).map((change) => change / step))
  const [curvature, slope] = [curvatures.flat(), slopes].map((values) => Math.max(...values.map(Math.abs)))
  return Math.ceil(Math.log2(steps.reduce((sum, step) => sum + step) / longestPiece(curvature, slope))) || 0
}
