import { readFileSync, writeFileSync } from 'node:fs'
import type { Peer } from '../harness/case'
import { isOnPath, measureProcess } from '../harness/process'
import { inScratch } from '../harness/scratch'
import type { Answer } from '../race'

export const calculix: Peer = { name: 'CalculiX', packages: 'calculix-ccx', isInstalled: () => isOnPath('ccx') }

/** What `*NODE PRINT` gave for a set of one node, or as a set's total: x, y and z at each increment. */
export type History = (set: string) => number[][]

/**
 * The planes x = 0 and y = 0. The rotations about the shell's normal stay free: holding them too, as the symmetry
 * suggests, makes CalculiX's shells several times too stiff.
 */
export const SYMMETRIES = ['FROM, 1, 1', 'FROM, 5, 5', 'START, 2, 2', 'START, 4, 4']

/** Bounds the largest residual by `tolerance` times the mean force, and lets any correction pass. */
export const nonlinearStep = (tolerance: number): string[] => [
  '*STEP, NLGEOM',
  '*CONTROLS, PARAMETERS=FIELD',
  `${tolerance}, 1, , , ${tolerance}`,
]

export async function runCalculix(cards: readonly string[], read: (history: History) => number[]): Promise<Answer> {
  writeFileSync(inScratch('job.inp'), `${cards.join('\n')}\n`)
  const { output, ...usage } = await measureProcess('ccx', ['job'])
  const fault = /\*ERROR.*/.exec(output)
  if (fault) throw new Error(`CalculiX stopped with ${fault[0]}`)

  const printed = readFileSync(inScratch('job.dat'), 'utf8')
  const history: History = (set) =>
    [...printed.matchAll(new RegExp(`for set ${set} and time.*\\s+(?:\\d+ +)?(.*)`, 'g'))].map(([, line]) =>
      line.split(/ +/).map(Number),
    )
  const after = (label: string): number => Number(new RegExp(`${label}\\s+(\\S+)`).exec(output)?.[1])
  return {
    ...usage,
    working: after('Total CalculiX Time:'),
    unknowns: after('number of equations'),
    values: read(history),
  }
}

/** The top of the parabola through the first peak and its neighbours. */
export function firstMaximum(loads: readonly number[]): number {
  const k = loads.findIndex((load, i) => load > loads[i + 1])
  const [before, peak, after] = loads.slice(k - 1, k + 2)
  return peak + (after - before) ** 2 / (8 * (2 * peak - before - after))
}
