import { inTurn, type Case } from '../harness/case'
import { runOurs } from '../harness/equipath'
import { atMost, ratio } from '../harness/row'
import { bytes, count } from '../harness/units'
import { adjusted, example, LARGE_ROOF, MEDIUM_ROOF, roofUnknowns } from '../models'
import type { Phases } from '../ours/phases'

function phasesOf(cells: number, rounds: number) {
  const model = example('hinged-roof', ['path', 'curve', 'residuals'])
  const graph = adjusted(model, { roof: { nAround: cells, nAlong: cells } })
  return () => runOurs<Phases>('phases', { graph, rounds })
}

export const scaling: Case = {
  repeats: 3,
  async measure(repeats) {
    // The smaller model takes more rounds to warm the engine, and a cold one would flatter the ratios.
    const pairs = await inTurn(repeats, phasesOf(LARGE_ROOF, 3), phasesOf(MEDIUM_ROOF, 15))
    const sizes = [LARGE_ROOF, MEDIUM_ROOF].map(roofUnknowns).map(count).join(' unknowns; ourselves at ')
    return [
      { work: `Assembly at ${sizes}`, ...ratio(pairs, ({ assembly }) => assembly), target: atMost(12) },
      { work: '– series', ...ratio(pairs, ({ series }) => series), target: atMost(12) },
      { work: '– factorisation', ...ratio(pairs, ({ factorization }) => factorization), target: atMost(35) },
      { work: '– memory', ...ratio(pairs, ({ added }) => added, bytes), target: atMost(14) },
    ]
  },
}
