import { atPoint, beside, iterations, runsOf, table, trialResidual } from './report'

export async function figure3(): Promise<string> {
  const runs = await runsOf('figure-3')
  const paper = [
    [21.861, 0.521, 0.27, 3, 10, 7, 7],
    [25.758, 1.125, 1.4, 4, 28, 11, 10],
    [28.393, 1.794, 2.9, 4, 'over 30', 'over 30', 23],
  ]
  const rows = paper.map(([w, ...theirs], i) => {
    const ours = atPoint(runs, i + 1)
    const trial = [ours[0].trial?.lambda.toFixed(3), trialResidual(ours[0])]
    return [i + 1, w, ...beside([...trial, ...ours.map((run) => iterations(run))], theirs)]
  })
  return `## Figure 3: three trial points on the roof

The table counts the iterations to a tolerance of 1e-8. They start from one Padé step of order 25, stretched to the paper's three deflections. Point 3 is corrected at
fixed load. Nothing restarts, and MMPE is not orthonormalised.

${table(['Point', 'w', 'Trial λ', 'Residual', 'Newton', 'Modified Newton', 'with MMPE', 'with Padé'], rows)}

A step stretched this far is sensitive to the path parameter, so our trial loads differ from the paper's. Our point 3 is
easier than the paper's, and its count with MMPE [depends on rounding](#figure-6-restarting).`
}

export async function figure5(): Promise<string> {
  const runs = await runsOf('figure-5')
  const counts = beside(
    runs.map((run) => iterations(run)),
    [28, 11, '', '', '', 10],
  )
  return `## Figure 5: the projection vectors

These are the iterations to 1e-8 at point 2. "Raw" vectors are not orthonormalised.

${table(
  ['Run', 'Iterations'],
  runs.map(({ label }, i) => [label, counts[i]]),
)}

As in the paper, the choice of vectors matters little. The paper iterates on past 1e-8, and finds raw vectors unstable
beyond ten. Our runs stop at the tolerance, and do not show that.`
}

export async function figure6(): Promise<string> {
  const runs = await runsOf('figure-6')
  const counts = beside(
    runs.map((run) => iterations(run)),
    [15, 20, 21, 'over 30', 23],
  )
  return `## Figure 6: restarting

These are the iterations to 1e-8 at point 3, when MMPE restarts after 5, 10 or 15 iterations, or never.

${table(['MMPE, restart 5', '10', '15', 'never', 'Padé'], [counts])}

As in the paper, raw vectors become unstable after about twelve iterations, and restarting avoids that. Our residual then
levels off just at the tolerance, so rounding decides the counts for 15 and never: they range from 12 to over 30.`
}

export async function figure7(): Promise<string> {
  const runs = await runsOf('figure-7', 'roof.nAround=80', 'roof.nAlong=80')
  return `## Figure 7: scalar products over a few components

MMPE can take its scalar products over only some components of the vectors. These are the iterations to 1e-8
on 80 × 80 cells, with ${runs[0].unknowns.toLocaleString('en')} unknowns (39,366). The paper gives the
residual of its trial point, 0.31, but not its place. We take point 1, with ${trialResidual(runs[0])}.

${table(['Plain', 'MMPE on 40', '400', '4,000', 'all'], [runs.map((run) => iterations(run))])}

The paper gives curves without counts, and also finds that 40 components are enough.`
}

export async function table4(): Promise<string> {
  const runs = await runsOf('table-4')
  const rows = [
    [10, 8, 20, 14],
    [14, 10, 26, 14],
  ].map((paper, i) => {
    const ours = [1e-4, 1e-8].flatMap((tolerance) => atPoint(runs, i + 2).map((run) => iterations(run, tolerance)))
    return [i + 2, ...beside(ours, paper)]
  })
  return `## Table 4: HPP with MMPE

These are the iterations of HPP of order 5, with the origin's matrix.

${table(['Point', 'To 1e-4', 'with MMPE', 'To 1e-8', 'with MMPE'], rows)}`
}

export async function table5(): Promise<string> {
  const runs = await runsOf('table-5')
  const rows = [
    [100, 70, 110, 80, 165, 105],
    [130, 70, 160, 90, 240, 135],
  ].map((paper, i) => {
    const ours = atPoint(runs, i + 2).map(({ status, cost }) => (status === 'converged' ? `${cost.solves}` : 'fails'))
    return [i + 2, ...beside(ours, paper)]
  })
  return `## Table 5: the order of HPP

The table counts the solves that HPP takes to reach 1e-8.

${table(['Point', 'Order 5', 'with MMPE', 'Order 10', 'with MMPE', 'Order 15', 'with MMPE'], rows)}

The paper's saving of about 40 % is not reproduced: MMPE gains little or nothing on our HPP. Ours needs fewer solves to
begin with, and does not need more at a higher order.`
}
