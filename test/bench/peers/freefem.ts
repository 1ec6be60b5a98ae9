import { readFileSync, writeFileSync } from 'node:fs'
import { graded, positionsAlong } from '../../../src/mesh/generate/spacing'
import type { Peer } from '../harness/case'
import { isOnPath, measureReporting } from '../harness/process'
import { inScratch } from '../harness/scratch'
import type { Answer } from '../race'

export const freefem: Peer = {
  name: 'FreeFEM',
  packages: 'freefem++, libfreefem++',
  isInstalled: () => isOnPath('FreeFem++-nw'),
}

/** On our own grid, with one Newton iteration at each Reynolds number. The answer is the centre line's least velocity. */
export async function solveCavity(cells: number, grading: number, reynolds: readonly number[]): Promise<Answer> {
  const ticks = positionsAlong([graded(1, cells, grading)]).filter((_, i) => i % 2 === 0)
  const script = readFileSync(new URL('cavity.edp', import.meta.url), 'utf8')
  writeFileSync(inScratch('cavity.edp'), `real[int] ticks = [${ticks}], reynolds = [${reynolds}];\n${script}`)
  type Report = { least: number; working: number; unknowns: number }
  const { least, ...rest } = await measureReporting<Report>('FreeFem++-nw', ['-v', '0', 'cavity.edp'])
  return { ...rest, values: [least] }
}

/** The cylinder has 6 × `fineness` sides. `read` makes the answer from the times, the drags and the lifts. */
export async function solveWake(
  fineness: number,
  step: number,
  duration: number,
  read: (time: number[], drag: number[], lift: number[]) => number[],
): Promise<Answer> {
  const script = readFileSync(new URL('wake.edp', import.meta.url), 'utf8')
  writeFileSync(
    inScratch('wake.edp'),
    `int fineness = ${fineness}; real step = ${step}, duration = ${duration};\n${script}`,
  )
  type Report = { history: number[][]; working: number; unknowns: number }
  const { history, ...rest } = await measureReporting<Report>('FreeFem++-nw', ['-v', '0', 'wake.edp'])
  const [time, drag, lift] = [0, 1, 2].map((column) => history.map((row) => row[column]))
  return { ...rest, values: read(time, drag, lift) }
}
