/** A number or a list that has a name can be used in any formula, as if it were wired there. */
import { NAME } from '../formula/names'
import { valueSocket } from './core-sockets'
import type { NodeInterface } from './define-node'
import { quote } from './fault'
import { literal, mapNames, variablesOf, type Stored } from './formula-params'
import type { GraphNode } from './graph'
import { param, type Param, type ParamSpec } from './param'

const RESERVED = ['x', 'y', 'z', 'pi', 'lambda', 'all', 'and', 'or', 'not']
const IS_NAME = new RegExp(`^(?!_)${NAME}$`, 'u')

export const nameParam: Param<string> = param.text({
  default: '',
  help: 'With a name, such as span, any formula of the graph can use it without a wire.',
})

/** The name that a node gives to its value. It is empty if there is none. */
export function nameOf({ params }: GraphNode, definition: NodeInterface | undefined): string {
  const isNamed = definition?.output.name === valueSocket.name && definition.params.name === nameParam
  return isNamed && typeof params?.name === 'string' ? params.name.trim() : ''
}

/** Why a value cannot have this name, if it cannot. */
export function refuseName(name: string): string | undefined {
  if (RESERVED.includes(name)) return `The name ${quote(name)} has a meaning in formulas already. Choose another.`
  if (IS_NAME.test(name)) return undefined
  return `${quote(name)} cannot stand in a formula. Begin the name with a letter, and use only letters, digits and _.`
}

/** Puts numbers in place of the names that `valueOf` knows. The parameter's own variables stay. */
export function withValues(
  spec: ParamSpec,
  stored: unknown,
  params: Stored,
  valueOf: (name: string) => number | undefined,
): unknown {
  const variables = variablesOf(spec, params)
  return mapNames(spec, stored, (name) => {
    const value = variables.includes(name) ? undefined : valueOf(name)
    return value === undefined ? undefined : literal(value, spec)
  })
}

/** The names in a parameter, each once. */
export function namesIn(spec: ParamSpec, stored: unknown): string[] {
  const names = new Set<string>()
  mapNames(spec, stored, (name) => void names.add(name))
  return [...names]
}
