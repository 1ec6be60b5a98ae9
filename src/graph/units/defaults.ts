/** Defaults such as those of steel are numbers in one system of units, and mean something else in another. */
import { storedParams } from '../catalogue'
import type { NodeInterface } from '../define-node'
import type { GraphNode } from '../graph'
import { dimensionOf, type ParamSpec } from '../param'
import { readDimension } from './dimension'
import { sizeIn } from './symbols'
import { UNIT_SYSTEMS, unitOf } from './systems'

/** The defaults that would be misread in a graph with these `units`, each written with its own unit. */
export function defaultsWithUnits(definition: NodeInterface, units: string | undefined): Record<string, unknown> {
  const [own, other] = [definition.units, units].map((name) => UNIT_SYSTEMS.get(name ?? ''))
  const written = ([name, spec]: [string, ParamSpec]): [string, unknown][] => {
    const words = dimensionOf(spec, {})
    const dimension = readDimension(words ?? '')
    if (!own || !other || !dimension || sizeIn(own, dimension) === sizeIn(other, dimension)) return []
    const withUnit = (value: unknown): unknown => value && `${value} ${unitOf(definition.units, words)}`
    return [[name, Array.isArray(spec.default) ? spec.default.map(withUnit) : withUnit(spec.default)]]
  }
  return Object.fromEntries(
    Object.entries(definition.params)
      .flatMap(written)
      .filter(([, value]) => value),
  )
}

/** A warning if a node is left with such defaults. */
export function foreignDefaults(
  node: GraphNode,
  definition: NodeInterface,
  units: string | undefined,
  isWired: (name: string) => boolean,
): string | undefined {
  if (!definition.units || !units) return undefined
  const stored = storedParams(node, definition)
  const left = Object.entries(defaultsWithUnits(definition, units)).filter(
    ([name]) => !isWired(name) && String(stored[name]) === String(definition.params[name].default),
  )
  if (left.length === 0) return undefined
  const meant = left.map(([name, value]) => `${name} = ${[value].flat().join(', ')}`).join(' and ')
  return `Its defaults are numbers in ${definition.units}, but this graph is in ${units}. If you mean them, write ${meant}.`
}
