import { repeat, type Case } from '../harness/case'
import { runOurs } from '../harness/equipath'
import { atMost } from '../harness/row'
import { median } from '../harness/statistics'
import { bytes, duration } from '../harness/units'
import type { Fitted } from '../ours/strands'

/** Takahashi and Batty (2025) fit as many strands in this time, on eight cores. */
const [STRANDS, PUBLISHED] = [1900, 11.2]

export const sagFree: Case = {
  repeats: 3,
  async measure(repeats) {
    const fits = await repeat(repeats, () => runOurs<Fitted>('strands', { count: STRANDS }))
    const whole = await runOurs<Fitted>('strands', { count: STRANDS / 10, asGraph: true })
    const [{ residual = NaN, memory }] = fits
    return [
      {
        work: 'Sag-free fit of 1,900 strands of 100 vertices; the paper on 8 cores',
        theirs: duration(PUBLISHED),
        figure: median(fits.map(({ working }) => working)),
        unit: duration,
        target: atMost(PUBLISHED),
        inaccurate: !(residual < 1e-6),
        memory: bytes(memory),
        agreement: `residual ${residual.toExponential(0)}`,
      },
      {
        work: '– a whole graph of 190, with both models and stability',
        figure: whole.working,
        unit: duration,
        memory: bytes(whole.memory),
      },
    ]
  },
}
