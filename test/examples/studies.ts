// The examples of random studies and searches.
import { expect } from 'vitest'
import { expectWithin, run, solve } from '../support/analysis'
import { THICK_ROOF } from '../validation/sze'

/** Asked for the limit load of Sze, Liu and Lo (2004), it finds their thickness. Their loads are shares of 3 kN. */
export async function searchedRoof(graph) {
  const [peak] = THICK_ROOF.find(([share], i) => share > THICK_ROOF[i + 1][0])
  const { found } = await run(graph, { 'thickness.target': 3 * peak })
  expectWithin(found.value, 12.7, 0.005)
}

/**
 * The perfect cylinder buckles at the classical load 2π E t² / √(3 (1 − ν²)), or a few per cent above it since it is
 * short and clamped. Each imperfect one has a limit point well below that.
 */
export async function knockDown(graph) {
  const [{ modes }] = await solve(
    {
      ...graph,
      nodes: [
        ...graph.nodes.filter(({ type }) => !/^(plot|analysis)\./.test(type)),
        { id: 'path', type: 'analysis.buckling' },
      ],
      connections: graph.connections.filter(({ to }) => !/\.(runs|solvers|probes)$/.test(to)),
    },
    { 'dents.amplitude': 0, 'seeds.count': 1, 'path.count': 1 },
  )
  expectWithin(modes[0].lambda, 1.025, 0.025)
  for (const { events } of await solve(graph)) {
    expect(events.map(({ kind }) => kind)).toEqual(['limit'])
    expect(events[0].lambda).toBeLessThan(0.9)
  }
}
