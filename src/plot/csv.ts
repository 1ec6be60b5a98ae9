import Papa from 'papaparse'
import type { Run } from '../graph/result'
import { EVENT_TEXT, modeQuantities, modeValue, runNames, stepNumber } from './format'

export type Row = (string | number | null | undefined)[]

/** The columns of a table that depend on its kind, and the rows that one run gives. */
export interface Layout {
  readonly header: readonly string[]
  rowsOf(run: Run): Row[]
  /** A last column, after the swept values. */
  readonly remark?: { readonly name: string; of(run: Run, row: number): string | undefined }
}

/** Numbers keep every digit. Text that a spreadsheet would take for a formula gets a leading apostrophe. */
export function tableCsv(rows: Row[]): string {
  return `${Papa.unparse(rows, { escapeFormulae: /^[=+\-@\t\r]/, newline: '\n' })}\n`
}

/** Each row starts with its run, and ends with a column for each list that is swept. */
export function runTable(
  { header, rowsOf, remark }: Layout,
  runs: readonly Run[],
): { header: string[]; byRun: Row[][] } {
  const names = runNames(runs)
  const lists = [...new Set(runs.flatMap(({ parameters }) => Object.keys(parameters)))]
  const byRun = runs.map((run, index) =>
    rowsOf(run).map((row, i) => [
      run.node,
      names[index],
      ...row,
      ...lists.map((list) => run.parameters[list]),
      ...(remark ? [remark.of(run, i)] : []),
    ]),
  )
  return { header: ['analysis', 'run', ...header, ...lists, ...(remark ? [remark.name] : [])], byRun }
}

function csv(layout: Layout, runs: readonly Run[]): string {
  const { header, byRun } = runTable(layout, runs)
  return tableCsv([header, ...byRun.flat()])
}

/** A row for each equilibrium point, with a column for each probe, and the count of unstable modes if it is known. A motion adds its time and its energies. */
export function pathLayout(runs: readonly Run[]): Layout {
  const probes = [...new Set(runs.flatMap((run) => Object.keys(run.path.probes)))]
  const counted = runs.some(({ path }) => path.unstable)
  const timed = runs.some(({ path }) => path.time)
  const energies = runs.some(({ path }) => path.energy) ? (['kinetic', 'strain', 'work', 'dissipated'] as const) : []
  return {
    header: [
      'status',
      ...(timed ? ['time'] : []),
      'lambda',
      ...probes,
      ...(counted ? ['unstable'] : []),
      ...energies.map((name) => `${name} energy`),
    ],
    remark: runs.some(({ events }) => events.length > 0) ? { name: 'event', of: eventAt } : undefined,
    rowsOf: (run) =>
      run.path.lambda.map((lambda, i) => [
        run.status,
        ...(timed ? [run.path.time?.[i]] : []),
        lambda,
        ...probes.map((name) => run.path.probes[name]?.[i]),
        ...(counted ? [run.path.unstable?.[i]] : []),
        ...energies.map((name) => run.path.energy?.[name][i]),
      ]),
  }
}

/** Every critical point is also a point of its path. */
function eventAt({ events, path }: Run, point: number): string | undefined {
  const event = events.find(
    ({ lambda, probes }) =>
      lambda === path.lambda[point] &&
      Object.entries(probes).every(([name, value]) => value === path.probes[name]?.[point]),
  )
  return event && EVENT_TEXT[event.kind]
}

/** A row for each residual, with the cost so far. Steps count from 1; iteration 0 is the residual before the first. */
export const RESIDUAL_LAYOUT: Layout = {
  header: ['step', 'iteration', 'residual', 'iterations', 'solves', 'seconds'],
  rowsOf: (run) =>
    run.residuals.flatMap((step, before) =>
      step.map((residual, iteration) => {
        const { iterations, solves, seconds } = run.spent?.[before][iteration] ?? {}
        return [stepNumber(run, before), iteration, residual, iterations, solves, seconds]
      }),
    ),
}

/** A row for each point of each profile, or of `only` one, with the λ at which it was read. Outside the mesh the value is empty. */
export const profileLayout = (only?: string): Layout => ({
  header: ['status', 'lambda', 'profile', 'quantity', 'distance', 'x', 'y', 'z', 'value'],
  rowsOf: ({ status, path, profiles = {} }) =>
    Object.entries(profiles)
      .filter(([name]) => name === (only ?? name))
      .flatMap(([name, { quantity, distance, x, y, z, values }]) =>
        values.map((value, i) => [status, path.lambda.at(-1), name, quantity, distance[i], x[i], y[i], z[i], value]),
      ),
})

/** A row for each frequency of each scan. */
export const HOPF_LAYOUT: Layout = {
  header: ['status', 'lambda', 'omega', 'mu'],
  rowsOf: ({ status, hopfIndicators = [] }) =>
    hopfIndicators.flatMap(({ lambda, omega, mu }) => omega.map((each, i) => [status, lambda, each, mu[i]])),
}

/** A row for each mode. They count from 1. */
export function modeLayout(runs: readonly Run[]): Layout {
  const quantities = modeQuantities(runs)
  return {
    header: ['status', 'mode', ...quantities],
    rowsOf: ({ status, modes }) =>
      modes.map((mode, k) => [status, k + 1, ...quantities.map((quantity) => modeValue(mode, quantity))]),
  }
}

export const pathsCsv = (runs: readonly Run[]): string => csv(pathLayout(runs), runs)
export const residualsCsv = (runs: readonly Run[]): string => csv(RESIDUAL_LAYOUT, runs)
export const profilesCsv = (runs: readonly Run[]): string => csv(profileLayout(), runs)
export const modesCsv = (runs: readonly Run[]): string => csv(modeLayout(runs), runs)

/** A row for each run, with its cost. */
export function runsCsv(runs: readonly Run[]): string {
  const costs = ['steps', 'iterations', 'factorizations', 'solves', 'seconds'] as const
  const methods = [
    'solver',
    'accelerator',
    ...(runs.some((run) => run.integrator) ? ['integrator' as const] : []),
  ] as const
  const rowsOf = (run: Run): Row[] => [
    [...methods.map((name) => run[name]), run.status, run.unknowns, ...costs.map((name) => run.cost[name]), run.reason],
  ]
  return csv({ header: [...methods, 'status', 'unknowns', ...costs, 'reason'], rowsOf }, runs)
}
