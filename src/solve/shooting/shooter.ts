import { shoot, startingMoment, type End, type KirchhoffRod, type Shot, type Start } from './kirchhoff'

/** Steps for each radian by which the rod may turn: in the scan, and in a solution. */
const FINENESS = { scan: 3, solution: 40 }

/** A start whose rod may turn by more radians than this is left out. The moment has no bound as the tilt nears 0 or π. */
const FASTEST = 200

/** As a share of the length. */
const TOLERANCE = 1e-10

/** The end is pushed in ten steps, as in the paper. One that fails is halved, down to this share of the way. */
const [LONGEST, SHORTEST] = [0.1, 1e-4]

/** The shapes on the way to a target, each with the share of the way and the misses of its Newton iterations. */
export type Way = { readonly shot: Shot; readonly share: number; readonly misses: readonly number[] }[]

export const gapBetween = (a: End | Start, b: End | Start): number => Math.hypot(a[0] - b[0], a[1] - b[1])

/** Finds the starts from which a rod reaches an end. */
export class Shooter {
  private readonly softest: number
  /** The total variation of log EI. */
  private readonly unevenness: number

  constructor(private readonly rod: KirchhoffRod) {
    const samples = Array.from({ length: 2001 }, (_, k) => rod.stiffness(k / 2000))
    this.softest = Math.min(...samples)
    this.unevenness = samples.slice(1).reduce((sum, each, k) => sum + Math.abs(Math.log(each / samples[k])), 0)
  }

  /** It is infinite for a start that is left out. */
  stepsFor(start: Start, fineness: number = FINENESS.solution): number {
    const moment = Math.hypot(...startingMoment(this.rod, start), 2 * Math.sqrt(Math.abs(this.rod.tension)))
    const turn = moment / this.softest
    return turn <= FASTEST ? fineness * Math.ceil(4 + turn + 2 * this.unevenness) : Infinity
  }

  from(start: Start, steps: number = this.stepsFor(start)): Shot | undefined {
    return steps < Infinity ? shoot(this.rod, start, steps) : undefined
  }

  /** How far the end moves when the steps are halved. It is near rounding error unless the stiffness jumps. */
  uncertaintyOf({ start, end }: Shot): number {
    const finer = this.from(start, 2 * this.stepsFor(start) + 1)
    return finer ? gapBetween(finer.end, end) : Infinity
  }

  /** Yields a row of rough shots for each tilt, with moments from −range to range. */
  *scan(tilts: number, range: number): Generator<(Shot | undefined)[]> {
    const count = 2 * tilts
    for (let i = 0; i < tilts; i++) {
      // The ends change fastest near the poles, so the tilts crowd there.
      const tilt = Math.PI * Math.sin((Math.PI * (i + 0.5)) / (2 * tilts)) ** 2
      const starts = Array.from({ length: count + 1 }, (_, j): Start => [tilt, range * ((2 * j) / count - 1)])
      yield starts.map((start) => this.from(start, this.stepsFor(start, FINENESS.scan)))
    }
  }

  /** Moves the end of a trial along a straight line to the target. The way ends early where no shape is found. */
  push(trial: Shot, target: End): Way {
    const way: Way = [{ shot: trial, share: 0, misses: [] }]
    for (let [last, step] = [way[0], LONGEST]; last.share < 1 && step >= SHORTEST;) {
      const share = last.share + step > 1 - SHORTEST / 2 ? 1 : last.share + step
      const [r, z] = target.map((goal, c) => trial.end[c] + share * (goal - trial.end[c]))
      const found = this.correct(last.shot.start, [r, z])
      if (found) way.push((last = { ...found, share }))
      step = found ? Math.min(LONGEST, 2 * step) : step / 4
    }
    return way
  }

  /** Newton's method. It gives up unless each iteration comes closer, so that it keeps to one family of shapes. */
  private correct(start: Start, target: End): Omit<Way[number], 'share'> | undefined {
    const [steps, misses] = [this.stepsFor(start), new Array<number>()]
    for (let shot = this.from(start, steps); shot && misses.length < 20;) {
      const miss = gapBetween(shot.end, target)
      if (!(miss < (misses.at(-1) ?? Infinity))) return undefined
      misses.push(miss)
      if (miss <= TOLERANCE) return { shot, misses }
      const [[[a, c], [b, d]], r, z] = [shot.slopes, target[0] - shot.end[0], target[1] - shot.end[1]]
      const determinant = a * d - b * c
      const next = upright([
        shot.start[0] + (d * r - b * z) / determinant,
        shot.start[1] + (a * z - c * r) / determinant,
      ])
      shot = this.stepsFor(next) <= 2 * steps ? this.from(next, steps) : undefined
    }
    return undefined
  }
}

/** The same shape, turned about z so that its tilt is from 0 to π. */
function upright([tilt, moment]: Start): Start {
  const wrapped = tilt - 2 * Math.PI * Math.round(tilt / (2 * Math.PI))
  return wrapped < 0 ? [-wrapped, -moment] : [wrapped, moment]
}

/**
 * The shots of a scan that may lie next to a solution, the nearest first: those whose end is nearer to the target than
 * their neighbours' are, and the nearest corner of each cell whose ends lie on all sides of it.
 */
export function trialsOf(rows: readonly (readonly (Shot | undefined)[])[], target: End): Shot[] {
  const missOf = ({ end }: Shot): number => gapBetween(end, target)
  const byMiss = (a: Shot, b: Shot): number => missOf(a) - missOf(b)
  const trials = new Set<Shot>()
  rows.forEach((row, i) =>
    row.forEach((shot, j) => {
      const around = (offsets: readonly number[]): Shot[] =>
        rows.slice(Math.max(0, i + offsets[0]), i + 2).flatMap((other) => offsets.flatMap((k) => other[j + k] ?? []))
      if (shot && around([-1, 0, 1]).every((other) => missOf(shot) <= missOf(other))) trials.add(shot)
      const corners = around([0, 1])
      const straddles = (goal: number, c: number): boolean =>
        corners.some(({ end }) => end[c] <= goal) && corners.some(({ end }) => end[c] >= goal)
      if (target.every(straddles)) trials.add(corners.sort(byMiss)[0])
    }),
  )
  return [...trials].sort(byMiss)
}
