import { cellOf, pointOf, type Mesh } from '../../../mesh/mesh'
import { formatPoint, length3, vec3 } from '../../../mesh/vec3'
import type { Isotropic } from '../../materials/material'
import type { Part } from '../part'
import type { RodKind } from './energies'
import { unorientedCell } from './orientation'
import { describeProfile, solidCircle, solidRectangle, type Profile } from './profile'
import { rodPart, type RodOptions } from './rod'
import { sectionOf, type RodSection } from './section'
import { angle, box, channel, iSection, tSection, tube } from './walled-profiles'
import { withYieldStress } from './yielding'

type Dimensions = Readonly<Record<'radius' | 'width' | 'height' | 'wall' | 'web' | 'flange', number>>
type Vectors = Readonly<Record<'stretching' | 'bending' | 'axis' | 'up' | 'offset' | 'curvature', readonly number[]>>

const PROFILES = {
  circle: ({ radius }) => solidCircle(radius),
  rectangle: ({ width, height }) => solidRectangle(width, height),
  direct: ({ radius }) => solidCircle(radius),
  tube: ({ radius, wall }, poisson) => tube(radius, wall, poisson),
  box: ({ width, height, wall }) => box(width, height, wall),
  I: ({ width, height, web, flange }) => iSection(width, height, web, flange),
  T: ({ width, height, web, flange }) => tSection(width, height, web, flange),
  channel: ({ width, height, web, flange }) => channel(width, height, web, flange),
  angle: ({ width, height, wall }) => angle(width, height, wall),
} satisfies Record<string, (dimensions: Dimensions, poisson: number) => Profile>

/** A rod as the user describes it. */
export interface RodParams extends Dimensions, Vectors {
  readonly section: keyof typeof PROFILES
  readonly orientation: 'automatic' | 'carried' | 'upright' | 'projected'
  readonly natural: 'as-drawn' | 'curvature'
  readonly prestress: number
  readonly dilatation?: boolean
  readonly cellsPerMember: number
  readonly where: string
}

type Report = (level: 'note' | 'warning', text: string) => void

const PLAIN = ['circle', 'rectangle', 'direct']

/** Walls that fill more of the section's rectangle than this are not thin. */
const THICK = 0.5

/** Checks the description, and makes the part. */
export function specifiedRod(
  { source, kind, mesh, material }: { source: string; kind: RodKind; mesh: Mesh; material: Isotropic },
  params: RodParams,
  report: Report,
  partOf: (options: RodOptions) => Part = rodPart,
): Part {
  const section = specifiedSection(material, params, report)
  if (kind === 'segments') refuseOnSegments(params, section.profile)
  if (params.dilatation) refuseOnDilating(params, material)
  if (params.natural === 'as-drawn' && params.curvature.some((value) => value !== 0))
    report('warning', 'curvature has no effect until natural is set to it.')
  const orientation = {
    axis: vec3(params.axis),
    up: isUpright(params) ? vec3(params.up) : undefined,
    isProjected: params.orientation === 'projected',
  }
  if (orientation.up && length3(orientation.up) === 0)
    throw new Error('up has no direction. Give one, such as 0, 0, 1.')
  const part = partOf({
    source,
    mesh,
    where: params.where,
    kind,
    section,
    ...orientation,
    offset: vec3(params.offset),
    prestress: params.prestress,
    dilates: params.dilatation,
    // A plastic hinge is much shorter than an elastic bend.
    cellsPerMember: params.cellsPerMember * (material.kind === 'plastic' && params.cellsPerMember > 1 ? 4 : 1),
    naturalCurvature: params.natural === 'curvature' ? vec3(params.curvature) : undefined,
  })
  const isAlikeAllRound = section.bending[0] === section.bending[1] && section.profile.inertia[2] === 0
  const cell = isAlikeAllRound ? undefined : unorientedCell(part.mesh, part.cells, orientation)
  if (cell !== undefined) {
    const place = formatPoint(pointOf(part.mesh, cellOf(part.mesh, cell)[1]))
    const text = `The member at ${place} runs along axis, so nothing says which way its section faces.`
    report('warning', `${text} Set orientation to upright, or give an axis that crosses every member.`)
  }
  return part
}

export function isUpright({ orientation, section, axis: [x, y, z], up }: RodParams): boolean {
  if (orientation !== 'automatic') return orientation === 'upright'
  const [hasAxis, hasUp] = [x !== 0 || y !== 1 || z !== 0, up[0] !== 0 || up[1] !== 0 || up[2] !== 1]
  return hasUp || (!hasAxis && !PLAIN.includes(section))
}

export function specifiedSection(material: Isotropic, params: RodParams, report: Report): RodSection {
  const profile = PROFILES[params.section](params, material.poisson)
  if (!PLAIN.includes(params.section)) {
    report('note', describeProfile(profile))
    if (profile.corners && profile.area > THICK * 4 * profile.half[0] * profile.half[1])
      report(
        'warning',
        'The walls are thick, so J and the shear centre, which are those of thin walls, are rough. If torsion matters, use a direct section.',
      )
  }
  if (material.kind === 'plastic' && params.natural === 'curvature')
    throw new Error(
      'A rod that yields must be free of bending as it is drawn. Draw its natural shape, and bend it in a first stage.',
    )
  if (params.section !== 'direct') {
    const section = sectionOf(material, profile)
    return material.yield ? withYieldStress(section, material, params.prestress) : section
  }
  if (material.kind === 'plastic')
    throw new Error('A direct section has no stresses, so it cannot yield. Choose a section with a shape.')
  if (material.yield)
    report('warning', 'A direct section has no stresses, so nothing is checked against the yield stress.')
  const { stretching, bending } = params
  if ([...stretching, ...bending].some((value) => value <= 0)) throw new Error('Every stiffness must be above 0.')
  return { ...sectionOf(material, profile), stretching, bending, isDirect: true }
}

function refuseOnDilating({ offset, prestress, natural }: RodParams, material: Isotropic): void {
  if (offset.some(Boolean) || prestress !== 0 || natural === 'curvature' || material.yield)
    throw new Error(
      'dilatation goes with no offset, prestress, natural curvature or yield stress. Turn it off, or strain the rod with load.swelling and load.muscle.',
    )
}

/** Each of these needs a line that can stretch or shear. */
function refuseOnSegments({ offset, prestress, section }: RodParams, { shearCentre }: Profile): void {
  const refuse = (what: string): never => {
    throw new Error(`A segment rod neither stretches nor shears, so it cannot have ${what}. Use element.rod.`)
  }
  if (offset.some((value) => value !== 0)) refuse('an offset')
  if (prestress !== 0) refuse('a prestress')
  if (shearCentre.some((value) => value !== 0)) refuse(`the section ${section}, whose shear centre is off its centroid`)
}
