import type { ParamSpec } from './param'
import type { PlainPreview, Preview, PreviewOptions } from './preview'
import type { AppliedCondition } from './result'

export type ConditionFigures = Omit<AppliedCondition, 'model' | 'parameters'>

/** A type of wire. `Value` is what travels along it, and exists for the type checker alone. */
export interface Socket<Value = unknown> {
  /** Also the name of every output of this type. */
  readonly name: string
  readonly value?: Value
  /** Draws a node that has this output. It gives nothing if there is nothing to draw on. */
  preview?(subject: Subject<Value>): Preview | PlainPreview | undefined
  /** The warning to show if an output of this type has no wire. */
  readonly unwired?: string
  /** The extent and totals of the supports and loads of a model. */
  conditions?(value: Value): readonly ConditionFigures[]
}

/** A node to be drawn. It, or the graph around it, may be incomplete or at fault. */
export interface Subject<Value = unknown> extends PreviewOptions {
  readonly id: string
  /** Missing if the node cannot run. */
  readonly output?: Value
  /** The parameters whose values are valid. */
  readonly params: readonly { readonly name: string; readonly spec: ParamSpec; readonly value: unknown }[]
  /**
   * The outputs of type `socket` in the nearest branch that has an `anchor`: upstream of this node, or else of one that
   * it feeds, or else anywhere. Those that cannot be built, or only lead to another of their type, are left out.
   */
  gather<Other>(socket: Socket<Other>, anchor: Socket): Other[]
}

export type Arity = 'one' | 'optional' | 'many' | 'any'

/** `Value` is what the node's `run` receives. */
export interface Input<Value = unknown> {
  readonly socket: Socket
  readonly arity: Arity
  readonly value?: Value
}

export const defineSocket = <Value>(name: string, preview?: Socket<Value>['preview']): Socket<Value> => ({
  name,
  preview,
})

/** Exactly one wire. */
export const one = <Value>(socket: Socket<Value>): Input<Value> => ({ socket, arity: 'one' })

/** At most one wire. */
export const optional = <Value>(socket: Socket<Value>): Input<Value | undefined> => ({ socket, arity: 'optional' })

/** One wire or more, in the order of the file's connections. */
export const many = <Value>(socket: Socket<Value>): Input<readonly Value[]> => ({ socket, arity: 'many' })

/** Any number of wires, or none. */
export const any = <Value>(socket: Socket<Value>): Input<readonly Value[]> => ({ socket, arity: 'any' })
