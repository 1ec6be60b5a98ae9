import { builtinNodes } from '../../../nodes'
import type { Strategy } from '../../../src/analysis/strategy'
import type { NodeDefinition } from '../../../src/graph/define-node'
import type { Run } from '../../../src/graph/result'
import type { Corrector } from '../../../src/solve/nonlinear/corrector'
import { iterations, table, trialResidual, variedRuns } from './report'

/** The seconds of an iteration in the paper's Table 3. */
const PAPER = { newton: 12.85, modified: 0.55 }

const cells = (count: number): string[] => [`mesh.nAround=${count}`, `mesh.nAlong=${count}`]
const tolerance = (value: number): string[] => [`newton.tolerance=${value}`, `modified.tolerance=${value}`]
const DEFLECTION = ['point1.until=W/R', 'point1.target=0.46']

const CHANGES: Record<string, readonly string[]> = {
  none: [],
  'projection on increments': ['mmpeAll.projection=increments'],
  'restart 3': ['mmpeAll.restart=3'],
  'tolerance 1e-6': tolerance(1e-6),
  '16 × 16 cells': cells(16),
  'trial at W/R = 0.46': DEFLECTION,
  'trial at λ = 95': ['point1.target=95'],
  'trial at λ = 95, tolerance 1e-8': ['point1.target=95', ...tolerance(1e-8)],
  'W/R = 0.46, restart 3, tolerance 1e-6': [...DEFLECTION, 'mmpeAll.restart=3', ...tolerance(1e-6)],
}

const processorTime = ({ user, system } = process.cpuUsage()): number => user + system

/** The built-in nodes, with a clock on each corrector. It reads processor time, which other work disturbs less. */
function clockedNodes(spent: Map<string, number>): NodeDefinition[] {
  const clocked = ({ correctorSettings, ...strategy }: Strategy): Strategy => {
    if (!correctorSettings) return strategy
    const { corrector } = correctorSettings
    let start: number | undefined
    const increment: Corrector['increment'] = (...given) => {
      start ??= processorTime()
      const found = corrector.increment(...given)
      spent.set(strategy.label, processorTime() - start)
      return found
    }
    return { ...strategy, correctorSettings: { ...correctorSettings, corrector: { ...corrector, increment } } }
  }
  return builtinNodes.map((node) =>
    node.type.startsWith('solver.')
      ? { ...node, run: (...given) => (node.run(...given) as Strategy[]).map(clocked) }
      : node,
  )
}

/** As measured, and if each iteration took as long as the paper's. */
function gains(newton: Run, modified: Run, spent: ReadonlyMap<string, number>): string[] {
  if (newton.status !== 'converged' || modified.status !== 'converged') return ['', '']
  const priced = ({ cost }: Run): number =>
    cost.factorizations * PAPER.newton + (cost.iterations - cost.factorizations) * PAPER.modified
  const measured = ({ label }: Run): number => spent.get(label) ?? NaN
  return [measured, priced].map((time) => (time(newton) / time(modified)).toFixed(1))
}

export async function gainOverNewton(): Promise<string> {
  const rows = []
  for (const [change, overrides] of Object.entries(CHANGES)) {
    const spent = new Map<string, number>()
    const runs = await variedRuns('table-3', {
      overrides: [...cells(30), ...overrides],
      without: ['mmpe40', 'mmpe400', 'mmpe4000'],
      definitions: clockedNodes(spent),
    })
    rows.push([
      change,
      trialResidual(runs[0]),
      ...runs.map((run) => iterations(run)),
      ...gains(runs[0], runs[2], spent),
    ])
  }
  const header = ['Change', 'Residual', 'Newton', 'Modified Newton', 'with MMPE', 'Gain', 'At the paper’s costs']
  return `### What the threefold gain depends on

The paper's modified Newton with MMPE is 3.1 times as fast as its Newton. That figure has two parts: 4 iterations
against 8, and an iteration that costs 23 times as much with a factorisation as without. We have those counts only from an easier trial
point, and then gain about 2.5, because our factorisation is cheaper.

The first row is the correction above on the paper's 30 × 30 cells, with MMPE on all components and a restart after 10. The
other rows change what they name. The gain is Newton's processor time over that with MMPE, from the first increment to the last. It comes from single runs, so it varies by some tenths. The last
column prices our iterations as the paper's: ${PAPER.newton} s with a factorisation, and ${PAPER.modified} s without.

${table(header, rows)}

- **Newton's count bounds the gain**, since modified Newton also factorises once. Three iterations of Newton cannot give a gain
  of 3. The paper's Newton takes four, and ours does with a tolerance one digit tighter. The paper does not say how it scales its
  residual.
- **The trial point and the mesh set MMPE's count.** λ = 105 is just short of the limit load. On the paper's mesh the plain iteration
  stalls with the matrix taken there, and on a coarser one it converges. The paper gives its point as λ = 105 and W/R = 0.46. Our prediction has exactly that
  deflection at λ = 101.4, which is already easier.
- **A short cycle helps when the plain iteration stalls.** The projection matters less. MMPE assumes that the iteration is linear, which holds only
  near the solution. Within a cycle the iterates stay far from it, so the extrapolation stalls until the next restart.
- **A faster direct solver lowers the gain.** That is the difference between the last two columns. On the coarse mesh it leaves no gain.

The last two rows were picked because Newton takes four iterations in them. They show that the paper's counts can be had, not that they are
typical. One difference is untested: the paper counts the stresses among its unknowns, while our matrix takes them from the trial displacement.`
}
