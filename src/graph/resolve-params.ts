/** Takes parameters from what is written to what a node receives: first units, then named values and wires. */
import { storedParams } from './catalogue'
import type { NodeDefinition } from './define-node'
import { evaluateParam, naming } from './evaluate-param'
import { faultOf, quote } from './fault'
import { variablesOf, type Stored } from './formula-params'
import type { GraphNode } from './graph'
import { namesIn, withValues } from './named-values'
import { dimensionOf, type ParamSpec } from './param'
import type { Resolved, Task } from './task'
import { convertParam, requireDimension, type UnitScope } from './units/convert'
import type { Dimension } from './units/dimension'
import { componentSocket } from './wiring'

type Links = Pick<Task, 'sources' | 'named'>
type Scope = Pick<UnitScope, 'units'> & {
  /** The id of the node that has each name. */
  readonly names: ReadonlyMap<string, string>
  /** The nodes upstream. */
  readonly tasks: ReadonlyMap<string, Task>
}

export function resolveParams(node: GraphNode, definition: NodeDefinition, links: Links, scope: Scope): Resolved {
  const { units, names, tasks } = scope
  const stored = storedParams(node, definition)
  const unitScope: UnitScope = {
    units,
    isNamedValue: (name) => names.has(name),
    dimensionOf: (name) => tasks.get(names.get(name) ?? '')?.dimension,
  }
  const [params, plain, faults]: [Record<string, unknown>, Record<string, unknown>, Record<string, string>] = [
    {},
    { ...stored },
    {},
  ]
  const pending: string[] = []
  let dimension: Dimension | undefined

  function resolve(name: string, spec: ParamSpec): void {
    const isWired = links.sources.has(name) && !Object.hasOwn(definition.inputs, name)
    for (const id of isWired
      ? (links.sources.get(name) ?? [])
      : componentSources(name, spec, links).flatMap((id) => id ?? [])) {
      const given = tasks.get(id)?.dimension
      naming(name, () => requireDimension(quote(id), given, dimensionOf(spec, stored), units))
      dimension ??= given
    }
    if (isWired) return
    const converted = naming(name, () => convertParam(name, spec, stored, unitScope))
    dimension ??= converted.dimension
    const [bound, complete] = bind(name, spec, { ...stored, [name]: converted.stored }, links, (id) =>
      constantOf(id, tasks),
    )
    plain[name] = bound
    if (complete) params[name] = evaluateParam(name, spec, bound, [...names.keys()])
    else pending.push(name)
  }

  for (const [name, spec] of Object.entries(definition.params)) {
    try {
      resolve(name, spec)
    } catch (error) {
      faults[name] = faultOf(error, node.id).text
    }
  }
  return { params, plain, pending, faults, dimension }
}

/** All the parameters of a node that is about to run, given the outputs of its sources. */
export function paramsOf(task: Task, definition: NodeDefinition, outputOf: (id: string) => unknown): Stored {
  const params = { ...task.params }
  for (const [name, spec] of Object.entries(definition.params)) {
    const [source] = Object.hasOwn(definition.inputs, name) ? [] : (task.sources.get(name) ?? [])
    if (source !== undefined) params[name] = evaluateParam(name, spec, outputOf(source))
    else if (task.pending.includes(name))
      params[name] = evaluateParam(name, spec, bind(name, spec, task.plain, task, (id) => outputOf(id) as number)[0])
  }
  return params
}

/** The named values that a node uses, and a warning for each that a variable of the same name hides. */
export function namesUsed(
  node: GraphNode,
  definition: NodeDefinition,
  names: ReadonlyMap<string, string>,
  isWired: (name: string) => boolean,
): { named: Map<string, string>; warnings: string[] } {
  const stored = storedParams(node, definition)
  const [named, warnings] = [new Map<string, string>(), new Set<string>()]
  for (const [param, spec] of Object.entries(definition.params)) {
    for (const name of names.size === 0 || isWired(param) ? [] : namesIn(spec, stored[param])) {
      const id = names.get(name)
      if (id === undefined) continue
      if (!variablesOf(spec, stored).includes(name)) named.set(name, id)
      else warnings.add(`Here ${name} is this node’s own variable, not the value named ${name}. Rename that value.`)
    }
  }
  return { named, warnings: [...warnings] }
}

/** Puts in the named values and the wired components that are known, and tells whether that was all of them. */
function bind(
  name: string,
  spec: ParamSpec,
  params: Stored,
  links: Links,
  valueOf: (id: string) => number | undefined,
): [stored: unknown, complete: boolean] {
  let complete = true
  const known = (id: string | undefined): number | undefined => {
    const value = id === undefined ? undefined : valueOf(id)
    complete &&= id === undefined || value !== undefined
    return value
  }
  const sources = componentSources(name, spec, links)
  const written = params[name]
  const wired = Array.isArray(written) ? written.map((item, i) => known(sources[i]) ?? item) : written
  const stored = links.named.size > 0 ? withValues(spec, wired, params, (word) => known(links.named.get(word))) : wired
  return [stored, complete]
}

/** For each component of a vector, the node that is wired to it. */
function componentSources(name: string, spec: ParamSpec, { sources }: Links): (string | undefined)[] {
  return Array.isArray(spec.default) ? spec.default.map((_, i) => sources.get(componentSocket(name, i))?.[0]) : []
}

/** The value of a number that depends on no list. */
function constantOf(id: string, tasks: ReadonlyMap<string, Task>): number | undefined {
  const task = tasks.get(id)
  if (task?.definition?.type !== 'value.number' || task.lists.length > 0) return undefined
  const [source] = task.sources.get('value') ?? []
  return source === undefined ? (task.params.value as number | undefined) : constantOf(source, tasks)
}
