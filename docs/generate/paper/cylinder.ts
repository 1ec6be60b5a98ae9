import { cpus } from 'node:os'
import { atPoint, beside, iterations, runsOf, table, trialResidual } from './report'

export async function table2(): Promise<string> {
  const runs = await runsOf('table-2')
  const rows = [
    [88, '0.50', '', 3, 6, 4],
    [116, 0.52, '', 4, 15, 7],
  ].map(([load, ...paper], i) => {
    const ours = atPoint(runs, i + 2)
    const trial = [ours[0].trial?.probes['W/R'].toFixed(3), trialResidual(ours[0])]
    return [i + 2, load, ...beside([...trial, ...ours.map((run) => iterations(run))], paper)]
  })
  return `## Table 2: the pulled-out cylinder

These are the iterations to 1e-5, on ${runs[0].unknowns.toLocaleString('en')} unknowns (about 17,000). λ is the paper's PR/D.

${table(['Point', 'Trial λ', 'W/R', 'Residual', 'Newton', 'Modified Newton', 'with MMPE'], rows)}

The paper does not say where its predictions start. Ours run back to its two loads from λ = 200, on the branch beyond the
snap, so these are not the paper's points. At order 25 both land so near the path that one iteration corrects them.
Point 3 therefore has order 3, the lowest from which every method converges, and ranks the methods as the paper does.
Point 2 keeps order 25, so its row does not distinguish the methods.`
}

export async function table3(): Promise<string> {
  const runs = await runsOf('table-3')
  const counts = beside(
    runs.map((run) => iterations(run)),
    [4, '', 8, 8, 8, 8],
  )
  const times = beside(
    runs.map(({ cost }) => cost.seconds.toFixed(2)),
    [51.4, '', 16.74, 16.74, 16.75, 16.77],
  )
  const rows = runs.map(({ label, cost }, i) => [label, counts[i], cost.factorizations, times[i]])
  return `## Table 3: the time of a correction

Each run corrects the cylinder's point 1 to 1e-5. That point is predicted from λ = 20 to 105 with a residual of ${trialResidual(runs[0])}. The paper's
seconds are its modified Newton's plus its MMPE's. Ours are from ${cpus()[0].model.trim()}, with Node ${process.versions.node}.

${table(['Run', 'Iterations', 'Factorisations', 'Seconds'], rows)}

Our mesh has ${runs[0].unknowns.toLocaleString('en')} unknowns against about 17,000, and factorising it is
cheap. The next section has the paper's mesh.`
}
