import { mkdir, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { faultOf } from '../graph/fault'
import type { Result } from '../graph/result'
import { SOLUTION } from '../graph/solution'
import { modesCsv, pathsCsv, profilesCsv, residualsCsv, runsCsv } from '../plot/csv'
import { fileStem } from '../plot/file-name'
import { plotCsv } from '../plot/plot-csv'
import { planParaViewFiles, type PlannedFile } from '../plot/paraview'
import { progressMeter } from './progress'
import { explained } from './system-error'
import { toJson } from './terminal'

export async function makeFolder(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true }).catch((error: unknown) => {
    throw explained(error, `Cannot make the folder "${folder}"`)
  })
}

export interface OutputOptions {
  /** The largest number of states of each run to write for ParaView. */
  readonly states?: number
  /** Stops after the current file. */
  readonly signal: AbortSignal
}

/** Returns the result, with more messages if writing failed or was stopped: the runs can still be printed. */
export async function writeOutputs(result: Result, folder: string, { states, signal }: OutputOptions): Promise<Result> {
  const meter = progressMeter(process.stderr)
  const messages = [...result.messages]
  let { outcome } = result
  const fail = (error: unknown): void => {
    messages.push(faultOf(error, null))
    outcome = 'invalid'
  }
  try {
    // The states come last, since they are many and matter least if writing is stopped.
    const files = [
      ...tables(result),
      ...(await plots(result)),
      ...planParaViewFiles(result.runs, (run) => run[SOLUTION], states),
    ]
    for (const [k, [name, make]] of files.entries()) {
      if (signal.aborted && k > 0) {
        messages.push({
          node: null,
          level: 'warning',
          text: `Stopped after ${k} of ${files.length} files. --states makes fewer.`,
        })
        if (outcome === 'complete') outcome = 'stopped'
        break
      }
      meter.tell('Writing', `file ${k + 1} of ${files.length}`)
      let content: string
      try {
        content = make()
      } catch (error) {
        fail(`Cannot make "${name}": ${faultOf(error, null).text}`)
        continue
      }
      await write(join(folder, name), content)
    }
  } catch (error) {
    fail(error)
  }
  meter.clear()
  return { ...result, outcome, messages }
}

async function write(path: string, content: string): Promise<void> {
  await makeFolder(dirname(path))
  await writeFile(path, content).catch((error: unknown) => {
    throw explained(error, `Cannot write "${path}"`)
  })
}

function* tables(result: Result): Generator<PlannedFile> {
  const { runs } = result
  yield ['result.json', () => toJson(result)]
  yield ['runs.csv', () => runsCsv(runs)]
  yield ['paths.csv', () => pathsCsv(runs)]
  yield ['residuals.csv', () => residualsCsv(runs)]
  if (runs.some(({ profiles = {} }) => Object.keys(profiles).length > 0))
    yield ['profiles.csv', () => profilesCsv(runs)]
  if (runs.some(({ kind }) => kind === 'modes')) yield ['modes.csv', () => modesCsv(runs)]
}

async function plots(result: Result): Promise<PlannedFile[]> {
  // Loading the chart library takes longer than solving a small model, so it waits until it is needed.
  const { plotSvg } = await import('../plot/svg')
  const taken = new Set<string>()
  return result.plots.flatMap((plot): PlannedFile[] => {
    const stem = fileStem(plot.node, 'plot')
    let name = stem
    for (let copy = 2; taken.has(name); copy++) name = `${stem}-${copy}`
    taken.add(name)
    return [
      [`${name}.svg`, () => plotSvg(plot, result.runs)],
      [`${name}.plot.csv`, () => plotCsv(plot, result.runs)],
    ]
  })
}
