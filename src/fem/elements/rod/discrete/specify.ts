import { length3 } from '../../../../mesh/vec3'
import type { Part } from '../../part'
import { specifiedRod as specified, type RodParams } from '../specify'
import { discreteRodPart, type DiscreteRodOptions } from './discrete-rod'

type Given = Parameters<typeof specified>

/** Checks the description of a discrete rod, and makes the part. */
export function specifiedRod(
  given: Given[0],
  params: RodParams & Pick<DiscreteRodOptions, 'inextensible' | 'rigidEnds'>,
  report: Given[2],
): Part {
  const { inextensible, rigidEnds } = params
  return specified(given, params, report, (options) => {
    const { offset = [0, 0, 0], prestress = 0, section } = options
    if (length3(offset) > 0)
      throw new Error('A discrete rod does not shear, so it cannot have an offset. Use element.rod.')
    if (section.profile.shearCentre.some((value) => value !== 0))
      throw new Error(
        `A discrete rod does not shear, so it cannot have the section ${params.section}, whose shear centre is off its centroid. Use element.rod.`,
      )
    if (inextensible && prestress !== 0)
      throw new Error(
        'An inextensible rod cannot have a prestress. Turn inextensible off, or pull its end with a load.',
      )
    if (prestress <= -section.stretching[2])
      throw new Error('This prestress would need an edge of no finite length. Make it less than EA in compression.')
    return discreteRodPart({ ...options, inextensible, rigidEnds })
  })
}
