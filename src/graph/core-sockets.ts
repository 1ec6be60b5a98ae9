import type { Overlay, PlotRequest, Run } from './result'
import { defineSocket } from './socket'

/** Every output of this type is collected into the result. */
export const runsSocket = defineSocket<readonly Run[]>('runs')

/**
 * These outputs are collected too. A plot node is also called on unfinished runs, so that its plot can grow: keep it
 * cheap.
 */
export const plotSocket = defineSocket<PlotRequest>('plot')

/** A number that may be wired to a numeric parameter. */
export const valueSocket = defineSocket<number>('value')

/** Wired like a value. Everything downstream is repeated for each of the numbers, and receives them one at a time. */
export const listSocket = defineSocket<readonly number[]>(valueSocket.name)

/** A list that advances together with the others of its kind, so that they make samples and not a grid. */
export const randomSocket = defineSocket<readonly number[]>(valueSocket.name)

/** A list to which the executor adds values until a result is reached. */
export const searchSocket = defineSocket<readonly number[]>(valueSocket.name)

/** Curves from outside, which a plot draws over its runs. */
export const dataSocket = defineSocket<readonly Overlay[]>('data')
