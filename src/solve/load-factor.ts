import type { Constraint, Measure, State } from './problem'

export const lambdaOf = (state: State): number => state[state.length - 1]

export const fixedLoad: Constraint = lambdaOf

export const loadFactor: Measure = { value: lambdaOf, rate: lambdaOf }

/** A number in a message. */
export const figure = (value: number): string => String(Number(value.toPrecision(5)))
