import { exactCurveOf } from '../../../../mesh/generate/curve'
import type { Mesh } from '../../../../mesh/mesh'
import { formatPoint, vec3, type Vec3 } from '../../../../mesh/vec3'
import type { SpatialFunction } from '../../../constraints/flow'
import { chebyshev } from '../../../interpolation/chebyshev'
import type { Isotropic } from '../../../materials/material'
import type { PartWithInnerNodes } from '../../../model/inner-nodes'
import type { Part } from '../../part'
import { isCurved } from '../orientation'
import { rodPart } from '../rod'
import { specifiedRod, type RodParams } from '../specify'
import { ChebyshevRod } from './chebyshev-rod'
import { spanNodes } from './span-nodes'
import type { SpanOptions } from './spans'

export interface SpanInputs {
  readonly source: string
  readonly mesh: Mesh
  readonly material: Isotropic
}

/** Those of element.rod, but the natural curvature may vary along the rod. */
export interface SpanParams extends Omit<RodParams, 'curvature' | 'offset'> {
  readonly curvature: readonly SpatialFunction[]
}

export type Report = Parameters<typeof specifiedRod>[2]

/** Checks the description as element.rod does. `partOf` is given the part that element.rod would make. */
export function specifiedSpans(
  inputs: SpanInputs,
  { curvature, ...given }: SpanParams,
  report: Report,
  partOf: (plain: Part, options: SpanOptions) => PartWithInnerNodes,
): Part {
  const { mesh } = inputs
  const curvatureAt = (place: Vec3): Vec3 => {
    const values = curvature.map((formula) => formula(...place))
    if (values.every(Number.isFinite)) return vec3(values)
    throw new Error(`curvature has no finite value at ${formatPoint(place)}. Check its formulas.`)
  }
  // Only whether they are zero is checked.
  const ends = [0, mesh.points.length - 3].map((first) => vec3(mesh.points, first))
  const sizes = curvature.map((formula) => Math.max(...ends.map((end) => Math.abs(formula(...end)) || 0)))
  const params = { ...given, offset: [0, 0, 0], curvature: sizes }
  return specifiedRod({ ...inputs, kind: 'cosserat' }, params, report, (options) => {
    const part = rodPart(options)
    if (!exactCurveOf(part.mesh) && part.cells.some((cell) => isCurved(part.mesh, cell)))
      report(
        'note',
        'Each curved cell is taken as a circular arc. To follow a formula exactly, wire mesh.curve directly.',
      )
    return partOf(part, { ...options, naturalCurvature: options.naturalCurvature && curvatureAt })
  })
}

export const chebyshevPart = (
  inputs: SpanInputs,
  { degree, ...params }: Omit<SpanParams, 'cellsPerMember'> & { readonly degree: number },
  report: Report,
): Part =>
  specifiedSpans(inputs, { ...params, cellsPerMember: 1 }, report, (part, options) => ({
    ...part,
    addNodes: spanNodes(part, chebyshev(degree)),
    discretize: (domain, cells) => new ChebyshevRod({ ...options, degree, prestress: params.prestress }, domain, cells),
  }))
