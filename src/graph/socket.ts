/** A type of wire. `Value` is what travels along it, and exists for the type checker alone. */
export interface Socket<Value = unknown> {
  /** Also the name of every output of this type. */
  readonly name: string
  readonly value?: Value
}

export type Arity = 'one' | 'optional' | 'many' | 'any'

/** `Value` is what the node's `run` receives. */
export interface Input<Value = unknown> {
  readonly socket: Socket
  readonly arity: Arity
  readonly value?: Value
}

export const defineSocket = <Value>(name: string): Socket<Value> => ({ name })

/** Exactly one wire. */
export const one = <Value>(socket: Socket<Value>): Input<Value> => ({ socket, arity: 'one' })

/** At most one wire. */
export const optional = <Value>(socket: Socket<Value>): Input<Value | undefined> => ({ socket, arity: 'optional' })

/** One wire or more, in the order of the file's connections. */
export const many = <Value>(socket: Socket<Value>): Input<readonly Value[]> => ({ socket, arity: 'many' })

/** Any number of wires, or none. */
export const any = <Value>(socket: Socket<Value>): Input<readonly Value[]> => ({ socket, arity: 'any' })
