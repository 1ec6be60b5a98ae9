import Papa from 'papaparse'
import type { Run } from '../graph/result'
import { modeQuantities, modeValue, runNames } from './format'

type Row = (string | number | null | undefined)[]

/** Numbers keep every digit. Text that a spreadsheet would take for a formula gets a leading apostrophe. */
export function tableCsv(rows: Row[]): string {
  return `${Papa.unparse(rows, { escapeFormulae: /^[=+\-@\t\r]/, newline: '\n' })}\n`
}

/** Each row starts with its run, and ends with a column for each list that is swept. */
function csv(header: string[], runs: readonly Run[], rowsOf: (run: Run) => Row[]): string {
  const names = runNames(runs)
  const lists = [...new Set(runs.flatMap(({ parameters }) => Object.keys(parameters)))]
  const rows = runs.flatMap((run, index) =>
    rowsOf(run).map((row) => [run.node, names[index], ...row, ...lists.map((list) => run.parameters[list])]),
  )
  return tableCsv([['analysis', 'run', ...header, ...lists], ...rows])
}

/** A row for each equilibrium point, with a column for each probe, and the count of unstable modes if it is known. */
export function pathsCsv(runs: readonly Run[]): string {
  const probes = [...new Set(runs.flatMap((run) => Object.keys(run.path.probes)))]
  const counted = runs.some(({ path }) => path.unstable)
  return csv(['status', 'lambda', ...probes, ...(counted ? ['unstable'] : [])], runs, ({ status, path }) =>
    path.lambda.map((lambda, i) => [
      status,
      lambda,
      ...probes.map((name) => path.probes[name]?.[i]),
      ...(counted ? [path.unstable?.[i]] : []),
    ]),
  )
}

/** A row for each residual, with the cost so far. Steps count from 1; iteration 0 is the residual before the first. */
export function residualsCsv(runs: readonly Run[]): string {
  return csv(['step', 'iteration', 'residual', 'iterations', 'solves', 'seconds'], runs, ({ residuals, spent }) =>
    residuals.flatMap((step, before) =>
      step.map((residual, iteration) => {
        const { iterations, solves, seconds } = spent?.[before][iteration] ?? {}
        return [before + 1, iteration, residual, iterations, solves, seconds]
      }),
    ),
  )
}

/** A row for each point of each profile, with the λ at which it was read. Outside the mesh the value is empty. */
export function profilesCsv(runs: readonly Run[]): string {
  const header = ['status', 'lambda', 'profile', 'quantity', 'distance', 'x', 'y', 'z', 'value']
  return csv(header, runs, ({ status, path, profiles = {} }) =>
    Object.entries(profiles).flatMap(([name, { quantity, distance, x, y, z, values }]) =>
      values.map((value, i) => [status, path.lambda.at(-1), name, quantity, distance[i], x[i], y[i], z[i], value]),
    ),
  )
}

/** A row for each frequency of each scan. */
export function hopfCsv(runs: readonly Run[]): string {
  return csv(['status', 'lambda', 'omega', 'mu'], runs, ({ status, hopfIndicators = [] }) =>
    hopfIndicators.flatMap(({ lambda, omega, mu }) => omega.map((each, i) => [status, lambda, each, mu[i]])),
  )
}

/** A row for each mode. They count from 1. */
export function modesCsv(runs: readonly Run[]): string {
  const quantities = modeQuantities(runs)
  return csv(['status', 'mode', ...quantities], runs, ({ status, modes }) =>
    modes.map((mode, k) => [status, k + 1, ...quantities.map((quantity) => modeValue(mode, quantity))]),
  )
}

/** A row for each run, with its cost. */
export function runsCsv(runs: readonly Run[]): string {
  const costs = ['steps', 'iterations', 'factorizations', 'solves', 'seconds'] as const
  return csv(['solver', 'accelerator', 'status', 'unknowns', ...costs, 'reason'], runs, (run) => [
    [run.solver, run.accelerator, run.status, run.unknowns, ...costs.map((name) => run.cost[name]), run.reason],
  ])
}
