import type { Overlay, PlotRequest, Run } from './result'
import { defineSocket } from './socket'

/** Whatever leaves by this socket is gathered into the result. */
export const runsSocket = defineSocket<readonly Run[]>('runs')

/** Gathered likewise. Such a node is also run on unfinished runs, so that its plot can grow: keep it cheap. */
export const plotSocket = defineSocket<PlotRequest>('plot')

/** A number that may be wired to a numeric parameter. */
export const valueSocket = defineSocket<number>('value')

/** Wired like a value. Everything downstream is repeated for each of the numbers, and receives them one at a time. */
export const listSocket = defineSocket<readonly number[]>(valueSocket.name)

/** Curves from outside, which a plot draws over its runs. */
export const dataSocket = defineSocket<readonly Overlay[]>('data')
