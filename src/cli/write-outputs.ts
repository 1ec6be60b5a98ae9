import { mkdir, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { faultOf } from '../graph/fault'
import type { Result } from '../graph/result'
import { SOLUTION } from '../graph/solution'
import { modesCsv, pathsCsv, profilesCsv, residualsCsv, runsCsv } from '../plot/csv'
import { fileStem } from '../plot/file-name'
import { plotCsv } from '../plot/kinds'
import { paraViewFiles } from '../plot/paraview'
import { explained } from './system-error'
import { toJson } from './terminal'

export async function makeFolder(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true }).catch((error: unknown) => {
    throw explained(error, `Cannot make the folder "${folder}"`)
  })
}

/** Returns the result, with one more message if writing failed: the runs can still be printed. */
export async function writeOutputs(result: Result, folder: string): Promise<Result> {
  try {
    for await (const [name, content] of outputFiles(result)) {
      const path = join(folder, name)
      await makeFolder(dirname(path))
      await writeFile(path, content).catch((error: unknown) => {
        throw explained(error, `Cannot write "${path}"`)
      })
    }
    return result
  } catch (error) {
    return { ...result, outcome: 'invalid', messages: [...result.messages, faultOf(error, null)] }
  }
}

type OutputFile = [name: string, content: string]

async function* outputFiles(result: Result): AsyncGenerator<OutputFile> {
  yield ['result.json', toJson(result)]
  yield ['runs.csv', runsCsv(result.runs)]
  yield ['paths.csv', pathsCsv(result.runs)]
  yield ['residuals.csv', residualsCsv(result.runs)]
  const profiled = result.runs.some(({ profiles = {} }) => Object.keys(profiles).length > 0)
  if (profiled) yield ['profiles.csv', profilesCsv(result.runs)]
  if (result.runs.some(({ kind }) => kind === 'modes')) yield ['modes.csv', modesCsv(result.runs)]
  yield* paraViewFiles(result.runs, (run) => run[SOLUTION])

  // Loading the chart library takes longer than solving a small model, so it waits until it is needed.
  const { plotSvg } = await import('../plot/svg')
  const taken = new Set<string>()
  for (const plot of result.plots) {
    const stem = fileStem(plot.node, 'plot')
    let name = stem
    for (let copy = 2; taken.has(name); copy++) name = `${stem}-${copy}`
    taken.add(name)
    yield [`${name}.svg`, plotSvg(plot, result.runs)]
    yield [`${name}.plot.csv`, plotCsv(plot, result.runs)]
  }
}
