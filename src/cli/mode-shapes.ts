import type { Message, Result, Run } from '../graph/result'
import { SOLUTION, type Field, type ModeShape } from '../graph/solution'
import { motionOf, partsOf } from '../plot/mode-parts'

/** The modes of a run, as plain data. */
interface Shapes {
  /** x, y, z of each point, undeformed. */
  readonly points: readonly number[]
  readonly modes: readonly {
    readonly label: string
    /** `displacement`, or a flow's `velocity`. */
    readonly field: string
    /** Its three components at each point. */
    readonly real: readonly number[]
    /** Of a damped mode or an oscillating flow. */
    readonly imaginary?: readonly number[]
  }[]
}

interface ResultWithShapes extends Result {
  readonly runs: readonly (Run & { readonly shapes?: Shapes })[]
}

/** Far more would not fit in one string of JSON. */
const MOST_NUMBERS = 5_000_000

const TOO_MANY: Message = {
  node: null,
  level: 'note',
  text: 'Some mode shapes are left out of the JSON, which holds 5,000,000 of their numbers at most. --out writes all for ParaView.',
}

/** The result with `shapes` in each run that has modes, which JSON would otherwise leave behind. */
export function withShapes(result: Result): ResultWithShapes {
  let numbers = 0
  const runs = result.runs.map((run) => {
    const solution = run[SOLUTION]
    if (!solution?.modes?.length || numbers > MOST_NUMBERS) return run
    const { points } = solution.geometry()
    numbers += points.length * (1 + solution.modes.length)
    if (numbers > MOST_NUMBERS) return run
    return { ...run, shapes: { points: [...points], modes: solution.modes.map(plainMode) } }
  })
  return { ...result, runs, messages: numbers > MOST_NUMBERS ? [...result.messages, TOO_MANY] : result.messages }
}

function plainMode(mode: ModeShape): Shapes['modes'][number] {
  const parts = partsOf(mode, true)
  const [real, imaginary] = [parts.real, parts.imaginary].map(motionOf)
  const rounded = (field?: Field): number[] => Array.from(field?.values ?? [], (x) => Math.round(1e9 * x) / 1e9)
  return {
    label: mode.label,
    field: real?.name ?? '',
    real: rounded(real),
    ...(imaginary && { imaginary: rounded(imaginary) }),
  }
}
