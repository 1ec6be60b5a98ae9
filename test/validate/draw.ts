import fc from 'fast-check'

const STEPS = 64

/** Random choices that fast-check can shrink. Each shrinks towards its first argument, so the simplest comes first. */
export class Draw {
  constructor(private readonly generate: fc.GeneratorValue) {}

  integer(from: number, to: number): number {
    return from + Math.sign(to - from) * this.generate(fc.nat, Math.abs(to - from))
  }

  /** With three digits, so that a graph is easy to read. */
  real(from: number, to: number): number {
    return rounded(from + ((to - from) * this.integer(0, STEPS)) / STEPS)
  }

  /** Evenly spread over the orders of magnitude. */
  magnitude(from: number, to: number): number {
    return rounded(from * (to / from) ** (this.integer(0, STEPS) / STEPS))
  }

  pick<Option>(options: readonly Option[]): Option {
    return options[this.integer(0, options.length - 1)]
  }

  flag(): boolean {
    return this.pick([false, true])
  }

  /** Any direction, with components of at most 1. */
  direction(): [number, number, number] {
    return [this.real(1, -1), this.real(1, -1), this.real(1, 0.1)]
  }
}

export const rounded = (value: number): number => Number(value.toPrecision(3))
