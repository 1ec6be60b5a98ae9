import { builtinNodes } from '../../../nodes'
import type { NodeDefinition } from '../../../src/graph/define-node'
import type { Run } from '../../../src/graph/result'
import { dot } from '../../../src/linalg/vector'
import type { Orthogonalization } from '../../../src/solve/continuation/series/gram-schmidt'
import { padeDenominator } from '../../../src/solve/continuation/series/pade'
import type { MatrixChoice } from '../../../src/solve/nonlinear/corrector'
import { hpp } from '../../../src/solve/nonlinear/hpp'
import { atPoint, table, variedRuns } from './report'

/** The built-in nodes, with an HPP that fits its denominator to the terms of its series. */
function fittingTerms(variant: Orthogonalization): NodeDefinition[] {
  const code = {
    hpp: (order: number, matrix: MatrixChoice) =>
      hpp(order, matrix, (_, terms) => padeDenominator(terms, dot, variant)),
  }
  return builtinNodes.map((node) =>
    node.type === 'solver.hpp'
      ? { ...node, run: (inputs, params, context) => node.run(inputs, params, { ...context, code }) }
      : node,
  )
}

const solves = ({ status, cost }: Run): string => (status === 'converged' ? `${cost.solves}` : 'fails')

export async function savingOfHpp(): Promise<string> {
  const rows = []
  for (const variant of ['iterated', 'modified', 'classical'] as const) {
    const runs = await variedRuns('table-5', { definitions: fittingTerms(variant) })
    for (const point of [2, 3]) rows.push([variant, point, ...atPoint(runs, point).map(solves)])
  }
  return `### What the saving depends on

MMPE saves what the Padé approximant inside HPP has left undone. We fit its denominator [to the right-hand sides](solvers.md#hpp) of the
series. Here it is fitted to the terms, as is usual, with three kinds of Gram–Schmidt orthogonalisation.

${table(['Gram–Schmidt', 'Point', 'Order 5', 'with MMPE', 'Order 10', 'with MMPE', 'Order 15', 'with MMPE'], rows)}

The usual fit takes about as many solves as the paper's at order 5 and point 2. Classical Gram–Schmidt loses orthogonality at order 15, and then
the cost rises with the order as the paper's does, and MMPE wins back a part of it. The paper does not say which
kind its HPP uses. No variant saves more than about a quarter on the roof. On the flow below, where plain HPP is slow, MMPE saves over 40 %.`
}
