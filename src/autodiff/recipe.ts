import { laneMemory, LANES, loadConvolutions, newRegisters, type Convolution, type Register } from '../linalg/lanes'
import { compile, type Program } from './compile'
import type { Slot, Slots, Tape } from './tape'

/** What a kind of element says of itself. */
export interface Statement {
  readonly tape: Tape
  /** On each of its unknowns. */
  readonly forces: Slots
  readonly symmetric: boolean
  /** Those whose change alone stiffens it in linear buckling. If not given, every change counts. */
  readonly stresses?: Slots
  /** What can be read from an element. */
  readonly readings?: Slots
  /** Whether the forces depend on the load factors other than in proportion. */
  readonly driven?: boolean
}

/**
 * The order n of a product is x₀ y_n + x_n y₀ + Σ x_r y_{n−r}. So only the factors of nonlinear products need their
 * whole series kept. Once the unknowns' term of order n is known, `complete` adds its share to those, and `advance`
 * finds all of the order n + 1 that does not depend on the next term.
 */
export interface SeriesPrograms {
  /** How many slots are kept. */
  readonly kept: number
  /** Outputs their order 0, which the others read from `start`. */
  readonly begin: Program
  readonly start: Register
  /** Reads a term from `change`, and what `advance` left from `partial`. Outputs the kept slots. */
  readonly complete: Program
  readonly partial: Register
  convolve(orders: Float64Array, n: number): void
  /** Outputs the kept slots, and then the forces. */
  readonly advance: Program
}

/** The programs that follow from a statement. Each is compiled when first needed, and serves all such elements. */
export class Recipe {
  readonly constants: Register
  /** The unknowns and then the load factors; and a change of them. */
  readonly state: Register
  readonly change: Register
  private readonly inputs = new Map<Slot, Register>()
  private readonly alongChange: ReadonlyMap<Slot, Slot>

  constructor(readonly statement: Statement) {
    const { tape } = statement
    const state = [...tape.unknowns, ...tape.factors]
    const change = tape.input(state.length)
    const one = this.place([tape.one])
    laneMemory().fill(1, one, one + LANES)
    this.constants = this.place(tape.constants)
    this.state = this.place(state)
    this.change = this.place(change)
    this.alongChange = zip(state, change)
  }

  readonly forces = once(() => this.compile(this.statement.forces))

  /** Row by row, and only up to the diagonal if it is symmetric. */
  readonly tangent = once(() => this.compile(this.jacobian(this.statement.forces)))

  /** The change of the forces along `change`. */
  readonly product = once(() => this.compile(this.ratesOf(this.statement.forces, this.alongChange)))

  readonly geometricStiffness = once(() => {
    const { tape, forces, stresses } = this.statement
    if (!stresses) return this.compile(this.jacobian(this.ratesOf(forces, this.alongChange)))
    const added = this.ratesOf(stresses, this.alongChange)
    const held = new Map(added.map((slot) => [slot, tape.zero]))
    return this.compile(this.jacobian(this.ratesOf(forces, zip(stresses, added)), held))
  })

  /** The tangent without the stiffness of the stresses that are there. A rigid motion costs it nothing. */
  readonly materialStiffness = once(() => {
    const { tape, forces } = this.statement
    const held = new Map(tape.conjugates?.[1].map((slot) => [slot, tape.zero]))
    return this.compile(this.difference(this.jacobian(forces), this.jacobian(forces, held)))
  })

  /** The forces of any stresses on those strains. It reads them from `stresses`. */
  readonly stressForces = once(() => {
    const { tape } = this.statement
    const own = tape.conjugates
    const given = tape.input(own?.[0].length ?? 0)
    const forces = tape.work(own?.[0] ?? [], given)
    tape.conjugates = own
    return { stresses: this.place(given), program: this.compile(forces) }
  })

  /** The strains, and then the stresses that do work on them. */
  readonly conjugates = once(() => this.compile(this.statement.tape.conjugates?.flat() ?? []))

  readonly loadRate = once(() => {
    const { tape, forces } = this.statement
    return this.compile(this.ratesOf(forces, new Map([...this.alongChange].slice(tape.unknowns.length))))
  })

  /** The readings, and then their changes. */
  readonly readings = once(() => {
    const { readings = [] } = this.statement
    return this.compile([...readings, ...this.ratesOf(readings, this.alongChange)])
  })

  readonly series = once((): SeriesPrograms => {
    const { tape, forces } = this.statement
    const live = tape.ancestors(forces, true)
    const nonlinear = live.map((slot) => ({ slot, terms: nonlinearTerms(tape, slot) })).filter(({ terms }) => terms[0])
    const kept = [...new Set(nonlinear.flatMap(({ terms }) => terms.flatMap(({ x, y }) => [x, y])))]
    const [start, partial, sums] = [kept, kept, nonlinear].map(({ length }) => tape.input(length))
    const [startAt, partialAt, sumsAt] = [start, partial, sums].map((slots) => this.place(slots))

    const [atStart, places] = [zip(kept, start), zip(kept, [...kept.keys()])]
    const valueOf = (slot: Slot): Slot => atStart.get(slot) ?? slot
    const linear = tape.rates(live, this.alongChange, valueOf)
    const rest = tape.rates(
      live,
      new Map(),
      valueOf,
      zip(
        nonlinear.map(({ slot }) => slot),
        sums,
      ),
    )
    const convolutions = nonlinear.map(({ terms }) =>
      terms.map((term) => ({ ...term, x: places.get(term.x) ?? 0, y: places.get(term.y) ?? 0 })),
    )
    return {
      kept: kept.length,
      begin: this.compile(kept),
      start: startAt,
      complete: this.compile(
        kept.map((slot, k) =>
          tape.sum([
            [1, tape.one, linear(slot)],
            [1, tape.one, partial[k]],
          ]),
        ),
      ),
      partial: partialAt,
      convolve: loadConvolutions(convolutions, kept.length, sumsAt),
      advance: this.compile([...kept, ...forces].map(rest)),
    }
  })

  private jacobian(forces: Slots, held: ReadonlyMap<Slot, Slot> = new Map()): Slots {
    const { tape, symmetric } = this.statement
    const live = tape.ancestors(forces, false)
    const columns = tape.unknowns.map((unknown) => forces.map(tape.rates(live, new Map(held).set(unknown, tape.one))))
    return forces.flatMap((_, i) => columns.slice(0, symmetric ? i + 1 : undefined).map((column) => column[i]))
  }

  private difference(a: Slots, b: Slots): Slots {
    const { tape } = this.statement
    return a.map((slot, k) =>
      tape.sum([
        [1, tape.one, slot],
        [-1, tape.one, b[k]],
      ]),
    )
  }

  private ratesOf(slots: Slots, seeds: ReadonlyMap<Slot, Slot>): Slots {
    const { tape } = this.statement
    return slots.map(tape.rates(tape.ancestors(slots, false), seeds))
  }

  private compile(outputs: Slots): Program {
    return compile(this.statement.tape, this.inputs, outputs)
  }

  private place(slots: Slots): Register {
    const first = newRegisters(slots.length)
    slots.forEach((slot, k) => this.inputs.set(slot, first + LANES * k))
    return first
  }
}

/** A function z of x has z′ = slope · x′, so its order n is Σ (r / n) x_r slope_{n−r}. */
function nonlinearTerms({ formulas, varies }: Tape, slot: Slot): Convolution[] {
  const { products = [], call } = formulas[slot] ?? {}
  if (call && varies[slot]) return [{ w: 0, ramp: 1, x: call.of, y: call.slope }]
  return products.filter(({ x, y }) => varies[x] && varies[y]).map(({ weight, x, y }) => ({ w: weight, ramp: 0, x, y }))
}

const zip = (keys: Slots, values: Slots): Map<Slot, Slot> => new Map(keys.map((key, k) => [key, values[k]]))

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined
  return () => (value ??= make())
}

/** Makes the recipe of each variant of an element once. Programs are never freed, so variants must be few. */
export function recipes<Variant extends readonly unknown[]>(
  state: (...variant: Variant) => Statement,
): (...variant: Variant) => Recipe {
  const known: { variant: Variant; recipe: Recipe }[] = []
  return (...variant) => {
    const found = known.find((each) => each.variant.every((value, k) => value === variant[k]))
    return (found ?? known[known.push({ variant, recipe: new Recipe(state(...variant)) }) - 1]).recipe
  }
}
