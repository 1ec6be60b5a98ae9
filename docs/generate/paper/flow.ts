import { beside, iterations, runsOf, table } from './report'

const PREDICTIONS = [
  { from: 0, target: 5.8, paper: ['diverges', 13] },
  { from: 0, target: 6.5, paper: [] },
  { from: 136, target: 230, paper: ['over 30', 17] },
]

export async function table6(): Promise<string> {
  const rows = []
  for (const { from, target, paper } of PREDICTIONS) {
    const runs = await runsOf('table-6', `correct.from=${from}`, `correct.target=${target}`)
    rows.push([
      `Re ${from} to ${target}`,
      ...beside(
        runs.map((run) => iterations(run)),
        paper,
      ),
    ])
  }
  return `## Table 6: flow round a cylinder

These are the iterations to 1e-4 of HPP of order 6, with the prediction's matrix.

${table(['Prediction', 'Plain', 'With MMPE'], rows)}

The paper gives neither its domain nor where its predictions start. These are our choice, and the counts change quickly
with them.`
}
