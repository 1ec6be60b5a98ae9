import type { SmoothedLaw } from '../materials/law'
import type { MaterialPoints } from './material-points'
import { materialRecipe, type MaterialStatement } from './material-recipe'
import { pushStress, transformed, type MaterialPoint } from './point-transform'
import type { TapedTerm } from './taped-term'
import type { TermSeries, Values } from './term'

export interface ExpandedElements {
  readonly points: MaterialPoints
  readonly statement: MaterialStatement
  /** With the constants of the law at the state of the series. */
  readonly tangent: TapedTerm
  /** The points of each element. */
  readonly geometry: readonly (readonly MaterialPoint[])[]
  /** The series of the law at each point. */
  readonly laws: readonly ReturnType<SmoothedLaw['expand']>[]
}

/** The tape gives each order of the strains, and the law gives back what the next order of the stresses gains by them. */
export function smoothedSeries(
  { points, statement, tangent, geometry, laws }: ExpandedElements,
  at: Values,
  order: number,
): TermSeries {
  const [{ width, unknowns }, { size }, perElement] = [tangent, points.law, geometry[0].length]
  // The series has values of its own: the model's unknowns, then ŝ, then the load factors.
  const [first, extra] = [unknowns.reduce((most, unknown) => Math.max(most, unknown + 1), 0), perElement * size]
  const extended = Int32Array.from({ length: (width + extra) * geometry.length }, (_, k) => {
    const [element, i] = [Math.floor(k / (width + extra)), k % (width + extra)]
    return i < width ? unknowns[element * width + i] : first + element * extra + i - width
  })
  const taped = tangent.copy(materialRecipe(statement, 'series', points.isHeated), extended)
  const [start, change, output] = [0, 0, 0].map(() => new Float64Array(first + points.count * size + 2))
  const put = (values: Values, to: Float64Array): void => {
    to.set(values.subarray(0, first))
    to.set(values.subarray(-2), to.length - 2)
  }
  put(at, start)
  const push = taped.expand(start, order)
  const [strain, rest] = [new Float64Array(size), new Float64Array(size)]

  return (term, forces) => {
    put(term, change)
    // The last push has left the nonlinear part of this order's strains in `output`.
    taped.addProduct(start, change, output)
    const strains = output.slice(first)
    push(change, output.fill(0))
    change.fill(0)
    laws.forEach((pushStrain, point) => {
      const own = geometry[Math.floor(point / perElement)][point % perElement]
      pushStrain(
        points.relieve(
          point,
          term[term.length - 2],
          term[term.length - 1],
          transformed(own, strains, point * size, strain),
        ),
        rest.fill(0),
      )
      change.set(pushStress(own, rest, []), first + point * size)
    })
    taped.addProduct(start, change, output)
    for (let i = 0; i < first; i++) forces[i] += output[i]
  }
}
