import { plotSocket, runsSocket, valueSocket } from '../src/graph/core-sockets'
import { defineNode, type NodeDefinition } from '../src/graph/define-node'
import { param } from '../src/graph/param'
import { any, defineSocket, many, one, optional } from '../src/graph/socket'
import { cyclic } from '../src/solve/nonlinear/accelerators/accelerator'
import { builtinNodes } from '.'
import { sockets } from './sockets'

/** What a module of nodes is handed. Since it need import nothing, it runs unbundled in a page, a worker or Node. */
export const toolkit = {
  // Such a node may put `context.label` anywhere in its output.
  defineNode: ((definition) => defineNode({ dependsOnLabel: true, ...definition })) as typeof defineNode,
  defineSocket,
  param,
  one,
  optional,
  many,
  any,
  cyclic,
  sockets: { ...sockets, value: valueSocket, runs: runsSocket, plot: plotSocket },
}

export type Toolkit = typeof toolkit

/** The default export of a module of nodes. */
export type NodeModule = (toolkit: Toolkit) => readonly NodeDefinition[]

const addresses = new WeakMap<NodeDefinition, string>()

/** The modules that another thread must load to know these node types, or nothing if one of them is in no module. */
export function modulesOf(definitions: readonly NodeDefinition[]): string[] | undefined {
  const urls = definitions.filter((each) => !builtinNodes.includes(each)).map((each) => addresses.get(each))
  return urls.every((url) => url !== undefined) ? [...new Set(urls)] : undefined
}

/** The built-in node types, followed by those of the modules at these addresses. */
export async function loadNodes(urls: readonly string[] = []): Promise<NodeDefinition[]> {
  const definitions = [...builtinNodes]
  for (const url of urls) {
    const { default: declare } = (await import(/* @vite-ignore */ url).catch((error: Error) => {
      throw new Error(`Cannot load the nodes of ${url}: ${error.message}`)
    })) as { default?: NodeModule }
    const added: unknown = typeof declare === 'function' ? declare(toolkit) : undefined
    if (!Array.isArray(added))
      throw new Error(`The default export of ${url} must be a function that returns a list of nodes.`)
    for (const definition of added as NodeDefinition[]) {
      if (definitions.some(({ type }) => type === definition.type)) {
        throw new Error(`${url} declares "${definition.type}", which exists already. Give it another type.`)
      }
      definitions.push(definition)
      addresses.set(definition, url)
    }
  }
  return definitions
}
