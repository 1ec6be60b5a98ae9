import CRC32 from 'crc-32'
import fc from 'fast-check'
import type { Graph } from '../../src/graph/graph'
import { checks } from './checks'
import { Draw } from './draw'
import { families } from './families'
import { Failure, NotApplicable, Trial } from './trial'

export interface Case {
  readonly number: number
  readonly check: string
  readonly family: string
  /** Counts the earlier cases of the same check and family. */
  readonly serial: number
}

export interface Verdict {
  readonly status: 'passed' | 'failed' | 'not applicable'
  /** A symptom, a reason or a remark, by which cases are counted. */
  readonly label?: string
  readonly detail?: string
  /** Those of a failure, by name. */
  readonly graphs?: Readonly<Record<string, Graph>>
}

/** How many simpler models are tried for one failure. */
const SHRINK_ATTEMPTS = 60

/** Each check on each family that suits it, as often as its weight says. */
const ROUND = checks.flatMap((check) =>
  families
    .filter((family) => check.suits(family))
    .flatMap((family) => Array.from({ length: check.weight }, (_, repeat) => ({ check, family, repeat }))),
)

export const ROUND_LENGTH = ROUND.length

export function caseOf(number: number): Case {
  const { check, family, repeat } = ROUND[number % ROUND.length]
  const serial = Math.floor(number / ROUND.length) * check.weight + repeat
  return { number, check: check.name, family: family.name, serial }
}

async function attempt({ check, family, serial }: Case, draw: Draw): Promise<Verdict> {
  const kind = families.find(({ name }) => name === family)!
  const trial = new Trial(draw, serial, kind.traits)
  try {
    const specimen = kind.generate(draw)
    return { status: 'passed', label: await checks.find(({ name }) => name === check)!.run(specimen, trial) }
  } catch (error) {
    if (error instanceof NotApplicable) return { status: 'not applicable', label: error.message }
    const { symptom, detail } = error instanceof Failure ? error : new Failure('an exception', (error as Error).stack!)
    return { status: 'failed', label: symptom, detail, graphs: Object.fromEntries(trial.graphs) }
  }
}

/** The model depends on the seed, the names and the serial alone, so a new check or family changes no other's models. */
export async function runCase(given: Case, seed: number, shrink: boolean): Promise<Verdict> {
  let verdict: Verdict | undefined
  let attempts = 0
  const property = fc.asyncProperty(fc.gen(), async (generate) => {
    if (attempts++ > SHRINK_ATTEMPTS) return true
    const found = await attempt(given, new Draw(generate))
    // A simpler model counts only if it fails in the same way.
    if (verdict && (found.status !== 'failed' || found.label !== verdict.label)) return true
    verdict = found
    return found.status !== 'failed'
  })
  await fc.check(property, {
    seed: CRC32.str(`${seed} ${given.check} ${given.family} ${given.serial}`),
    numRuns: 1,
    unbiased: true,
    endOnFailure: !shrink,
  })
  return verdict!
}
