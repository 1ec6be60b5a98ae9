import { labelledNode } from '../../mesh/mesh'
import { Springs } from '../constraints/springs'
import { combineForms, type LinearForm } from '../dofs/linear-form'
import { edgesOf } from '../loads/nodal-tables'
import type { Condition } from '../model/condition'
import type { Discretization } from '../model/discretization'
import type { Loading } from '../model/loading'
import { SOLID } from '../model/physics'
import type { MotionTerm } from './junctions'

/**
 * Linear equations between the motions of numbered nodes. A row has the number of an equation, a node, a component from
 * 1 to 6 and a factor. With a `stiffness` each sum is not zero, but the stretch of a spring.
 */
export function multiPointConstraints(
  source: string,
  rows: readonly (readonly number[])[],
  stiffness: number,
): Condition {
  const equations = new Map<number, MotionTerm[]>()
  for (const [equation, node, component, factor] of rows) {
    if (![1, 2, 3, 4, 5, 6].includes(component))
      throw new Error(`Equation ${equation} has the component ${component}. Count ux, uy, uz, rx, ry, rz from 1 to 6.`)
    if (!equations.has(equation)) equations.set(equation, [])
    equations.get(equation)?.push({ node, component: component - 1, factor })
  }
  const sumsOn = (discretization: Discretization): MotionTerm[][] => {
    const { unrefined } = discretization
    let edges: Map<number, readonly number[]> | undefined
    // A middle that the elements do not use stands for the mean of its edge's ends.
    const placed = (term: MotionTerm): MotionTerm[] => {
      const node = labelledNode(unrefined.mesh, term.node)
      const ends = unrefined.unknownOf(node, 0) < 0 ? (edges ??= edgesOf(unrefined)).get(node) : undefined
      if (!ends) return [{ ...term, node: discretization.labelled(term.node) }]
      return ends.map((end) => ({ ...term, node: discretization.refined(end), factor: term.factor / 2 }))
    }
    return [...equations.values()].map((terms) => terms.flatMap(placed))
  }
  return {
    source,
    joint: {
      source,
      isLate: true,
      connect(discretization) {
        discretization.require(SOLID, 'An equation')
        for (const terms of sumsOn(discretization)) {
          const form = formOfSum(discretization, terms)
          if (stiffness === 0) discretization.constraints.add({ source, node: terms[0].node }, [{ form }])
          discretization.junctions.restrain(terms)
        }
      },
    },
    apply(discretization, loading) {
      const sums = sumsOn(discretization)
      for (const { node } of sums.flat()) loading.tally.nodes.add(node)
      if (stiffness === 0) return
      const stretches = sums.map((terms) => formOfSum(discretization, terms))
      addSprings(loading, stretches, stiffness)
    },
  }
}

const formOfSum = (discretization: Discretization, terms: readonly MotionTerm[]): LinearForm =>
  combineForms(
    terms.map(({ factor }) => factor),
    terms.map(({ node, component }) => discretization.formOf(node, component)),
  )

function addSprings(loading: Loading, stretches: readonly LinearForm[], stiffness: number): void {
  for (const width of new Set(stretches.map(({ size }) => size).filter(Boolean))) {
    const forms = stretches.filter(({ size }) => size === width)
    const unknowns = Int32Array.from(forms.flatMap((form) => [...form.keys()]))
    const weights = Float64Array.from(forms.flatMap((form) => [...form.values()]))
    const sizes = forms.map(() => stiffness)
    loading.addSprings(new Springs(width, unknowns, weights, sizes, (k, v) => v[k] ?? 0))
  }
}
