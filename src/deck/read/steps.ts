import { amplitudeOf, type Amplitude } from './amplitudes'
import { readBoundary } from './boundaries'
import type { Conversion } from './conversion'
import { isExplicit } from './integration'
import { LOADS, PROCEDURES } from './keywords'
import { distributedLoads, pointLoads, temperatures } from './loads'
import { AT_REST, scaled, stateAt, summed, type Load, type Setting, type State, type Support } from './state'
import type { Statement } from './statement'

export interface Step {
  readonly title: string
  /** *STATIC, *BUCKLE, *FREQUENCY or *DYNAMIC. */
  readonly procedure: Statement
  /** NLGEOM. */
  readonly turnsFar: boolean
  /** A perturbation has only its own loads, and leaves nothing behind. */
  readonly isPerturbation: boolean
  /** The last general step before it. */
  readonly base?: Step
  /** Whether a perturbation feels the stresses of its base. */
  readonly isPreloaded: boolean
  /** At the times inside it where an amplitude turns, if a material remembers them. */
  readonly turns: readonly State[]
  readonly end: State
  /** Given if it is dynamic. */
  readonly course?: Course
}

/** What acts in a dynamic step. */
export interface Course {
  /** The total time at which it starts. */
  readonly start: number
  readonly period: number
  /** With their amplitudes. */
  readonly settings: State
  /** Whether what has no amplitude changes in proportion to the time, and not at once. */
  readonly ramps: { readonly loads: boolean; readonly drives: boolean }
}

export type DynamicStep = Step & { readonly course: Course }

/** A step with more corners in its amplitudes would fill the graph with stages. */
const MOST_TURNS = 40

/** Follows the supports and loads through the steps of a deck. */
export class History {
  readonly steps: Step[] = []
  /** Before the first step. */
  readonly initial: State
  /** The temperature and its gradient, by node. */
  readonly initialTemperatures = new Map<number, readonly number[]>()
  readonly initialVelocities: Statement[] = []
  private supports = new Map<number, Support>()
  private loads = new Map<string, Load>()
  private readonly amplitudes = new Map<Statement, Amplitude | undefined>()
  private readonly hasMemory: boolean
  private base?: Step
  private count = 0
  private time = 0

  constructor(private readonly conversion: Conversion) {
    const { deck } = conversion
    this.hasMemory = deck.statements.some(({ keyword }) => keyword === 'PLASTIC')
    for (const statement of deck.take('INITIAL CONDITIONS')) this.readInitial(statement)
    let [open, initial]: [Statement[] | undefined, State | undefined] = [undefined, undefined]
    for (const statement of deck.statements) {
      const { keyword } = statement
      if (keyword === 'STEP') {
        if (open) throw statement.error('comes before the *END STEP of the step above.')
        initial ??= { supports: new Map(this.supports), loads: new Map() }
        open = [statement]
      } else if (keyword === 'END STEP') {
        if (!open) throw statement.error('has no *STEP above it.')
        statement.isRead = true
        this.readStep(open)
        open = undefined
      } else if (open) open.push(statement)
      else if (LOADS.includes(keyword)) this.apply([statement], false)
    }
    if (open) throw open[0].error('has no *END STEP. Check that the file was not cut short.')
    this.initial = initial ?? { supports: this.supports, loads: new Map() }
  }

  get motions(): DynamicStep[] {
    return this.steps.filter((step): step is DynamicStep => step.course !== undefined)
  }

  /** A node that is fixed where it is remembers the steps before. */
  get fixesNodes(): boolean {
    return this.steps.some(({ base, end }) => base && [...end.supports.values()].some(({ isFixed }) => isFixed))
  }

  /** Whether the steps depend on one another, and are all geometrically linear. */
  get hasSmallPaths(): boolean {
    const hasRubber = this.conversion.deck.statements.some(({ keyword }) => keyword === 'HYPERELASTIC')
    const isSmall = ({ turnsFar, procedure: { keyword }, base, isPreloaded }: Step): boolean =>
      !turnsFar && keyword !== 'BUCKLE' && !(keyword === 'FREQUENCY' && base && isPreloaded)
    return (this.hasMemory || this.fixesNodes || this.motions.length > 0) && !hasRubber && this.steps.every(isSmall)
  }

  private readInitial(statement: Statement): void {
    if (statement.word('TYPE').startsWith('VEL')) return void this.initialVelocities.push(statement)
    if (!statement.word('TYPE').startsWith('TEMP'))
      return this.conversion.findings.omit(
        statement.dismiss(),
        'only initial temperatures and velocities are converted.',
      )
    for (const [, load] of temperatures(this.conversion, statement))
      if ('node' in load) this.initialTemperatures.set(load.node, load.values)
  }

  private readStep([step, ...statements]: readonly Statement[]): void {
    const [{ deck, findings }, { base }] = [this.conversion, this]
    const isAbaqus = deck.dialect === 'Abaqus'
    const procedure = statements.find(({ keyword }) => PROCEDURES.includes(keyword))
    const isFlagged = step.flag('PERTURBATION') === true
    const isDynamic = procedure?.keyword === 'DYNAMIC'
    const isPerturbation = !isDynamic && (isFlagged || (procedure !== undefined && procedure.keyword !== 'STATIC'))
    // Once it is on it stays on, unless CalculiX is told otherwise.
    const asked = step.flag('NLGEOM') ?? ((isAbaqus && isDynamic && isExplicit(procedure)) || undefined)
    const turnsFar = isAbaqus ? Boolean(asked || base?.turnsFar) : Boolean(asked ?? base?.turnsFar)
    const title = `Step ${++this.count}${step.option('NAME') ? `: ${step.option('NAME')}` : ''}`
    step.ignore('INC', 'INCF', 'AMPLITUDE', 'UNSYMM', 'EXTRAPOLATION', 'CONVERT SDI', 'SOLVER')
    step.isRead = true

    for (const statement of statements.filter(
      ({ keyword }) => this.count > 1 && /^(EQUATION|MPC|RIGID BODY|TIE)$/.test(keyword),
    ))
      findings.omit(statement, 'it holds from the first step on.')

    const kept = [new Map(this.supports), new Map(this.loads)] as const
    if (isPerturbation) this.loads.clear()
    this.apply(
      statements.filter(({ keyword }) => LOADS.includes(keyword)),
      turnsFar && !isPerturbation,
    )
    const [before, after] = [base?.end ?? AT_REST, { supports: this.supports, loads: this.loads }]
    const period = isDynamic
      ? procedure.row(0).positive(1, 1)
      : (procedure?.keyword === 'STATIC' && procedure.rows.at(0)?.real(1, 0)) || 1
    const course = isDynamic ? this.courseOf(step, procedure, period) : undefined
    const at = (time: number): State => {
      deck.file.countMembers(this.supports.size + this.loads.size)
      return stateAt(before, after, { step: time, total: this.time + time, share: time / period })
    }
    const [turns, end] = [
      isPerturbation || isDynamic || !this.hasMemory ? [] : this.turningTimes(step, period).map(at),
      at(period),
    ]
    // An amplitude in step time has done its work.
    const carried = <Key, Each extends Setting>(now: Map<Key, Each>, ended: ReadonlyMap<Key, Each>): Map<Key, Each> =>
      new Map(
        Array.from(ended, ([key, setting]) => [
          key,
          now.get(key)?.amplitude?.isTotal ? (now.get(key) ?? setting) : setting,
        ]),
      )
    // CalculiX does not go back to the loads that it had before a perturbation.
    ;[this.supports, this.loads] =
      isPerturbation && isAbaqus ? kept : [carried(this.supports, end.supports), carried(this.loads, end.loads)]
    if (!isPerturbation) this.time += period

    if (!procedure)
      return findings.omit(step, 'only static, buckling, frequency and direct dynamic steps are converted.')
    procedure.isRead = true
    procedure.ignore('SOLVER', 'EIGENSOLVER', 'DIRECT', 'RIKS', 'NORMALIZATION', 'STORAGE', 'SIM', 'ACOUSTIC COUPLING')
    const isPreloaded = isAbaqus ? procedure.keyword === 'BUCKLE' || base?.turnsFar === true : isFlagged
    this.steps.push({ title, procedure, turnsFar, isPerturbation, base, isPreloaded, turns, end, course })
    if (!isPerturbation) this.base = this.steps.at(-1)
  }

  /** Loads come on at once, unless the step asks for a ramp. Abaqus ramps its drives in any case. */
  private courseOf(step: Statement, procedure: Statement, period: number): Course {
    const loads = step.word('AMPLITUDE', procedure.word('APPLICATION').startsWith('QUASI') ? 'RAMP' : '') === 'RAMP'
    const settings = { supports: new Map(this.supports), loads: new Map(this.loads) }
    const drives = loads || this.conversion.deck.dialect === 'Abaqus'
    return { start: this.time, period, settings, ramps: { loads, drives } }
  }

  private turningTimes(step: Statement, period: number): number[] {
    const amplitudes = new Set(
      [...this.supports.values(), ...this.loads.values()].flatMap(({ amplitude }) => amplitude ?? []),
    )
    const times = [...amplitudes].flatMap((amplitude) => {
      const start = amplitude.isTotal ? this.time : 0
      return amplitude.times
        .filter((time, k, all) => {
          const [before, after] = [all[k - 1] ?? -Infinity, all[k + 1] ?? Infinity].map((each) => amplitude.at(each))
          // One amplitude that goes on rising is a longer ramp, but two may part ways anywhere.
          const isTurn = amplitudes.size > 1 || (amplitude.at(time) - before) * (after - amplitude.at(time)) <= 0
          return isTurn && time > start && time < start + period
        })
        .map((time) => time - start)
    })
    const distinct = [...new Set(times)].sort((a, b) => a - b)
    if (distinct.length <= MOST_TURNS) return distinct
    return (
      this.conversion.findings.omit(step, `its amplitudes turn over ${MOST_TURNS} times, so only their ends count.`) ??
      []
    )
  }

  /** Loads of one step add up. They replace those that earlier steps put in the same place. */
  private apply(statements: readonly Statement[], turnsFar: boolean): void {
    const { conversion, supports, loads } = this
    for (const statement of statements) {
      statement.isRead = true
      if (statement.word('OP') !== 'NEW') continue
      const keyword =
        statement.keyword === 'DSLOAD' && conversion.deck.dialect !== 'Abaqus' ? 'DLOAD' : statement.keyword
      if (keyword === 'BOUNDARY') supports.clear()
      for (const key of loads.keys()) if (key.startsWith(keyword)) loads.delete(key)
    }
    const own = new Map<string, number>()
    for (const statement of statements) {
      const [{ keyword }, amplitude] = [statement, this.amplitudeFor(statement)]
      if (keyword === 'BOUNDARY') readBoundary(conversion, statement, amplitude, supports)
      else if (keyword === 'TEMPERATURE') this.heat(statement, amplitude)
      else {
        const given =
          keyword === 'CLOAD' ? pointLoads(conversion, statement) : distributedLoads(conversion, statement, turnsFar)
        for (const [key, load] of given) {
          const count = own.get(key) ?? 0
          if (count === 0) this.remove(key)
          loads.set(`${key}#${count}`, { ...load, amplitude })
          own.set(key, count + 1)
        }
      }
    }
  }

  /** An amplitude multiplies the whole temperature, so the initial one is a load of its own. */
  private heat(statement: Statement, amplitude: Amplitude | undefined): void {
    if (statement.flag('SUBMODEL') || statement.flag('FILE'))
      return this.conversion.findings.omit(statement.dismiss(), 'temperatures from another run are not read.')
    for (const [key, load] of temperatures(this.conversion, statement)) {
      const initial = scaled(
        { ...load, values: ('node' in load && this.initialTemperatures.get(load.node)) || [0, 0] },
        -1,
      )
      this.remove(key)
      this.loads.set(`${key}#0`, amplitude ? { ...load, amplitude } : summed(load, initial))
      if (amplitude) this.loads.set(`${key}#1`, initial)
    }
  }

  private remove(key: string): void {
    for (let count = 0; this.loads.delete(`${key}#${count}`); count++);
  }

  private amplitudeFor(statement: Statement): Amplitude | undefined {
    const [{ deck, findings }, name] = [this.conversion, statement.option('AMPLITUDE')]
    if (!name) return undefined
    const definition = deck.named('AMPLITUDE', name, statement)
    if (!this.amplitudes.has(definition)) this.amplitudes.set(definition, amplitudeOf(definition, findings))
    const [amplitude, delay] = [this.amplitudes.get(definition), statement.number('TIME DELAY', 0)]
    if (!amplitude || delay === 0) return amplitude
    return {
      ...amplitude,
      times: amplitude.times.map((time) => time + delay),
      points: amplitude.points.map(([time, value]) => [time + delay, value]),
      at: (time) => amplitude.at(time - delay),
    }
  }
}
