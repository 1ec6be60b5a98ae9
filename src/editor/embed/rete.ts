import { ClassicPreset, NodeEditor, Scope, type GetSchemes, type Root } from 'rete'
import { builtinNodes } from '../../../nodes'
import { catalogueOf, type Catalogue } from '../../graph/catalogue'
import { compileGraph } from '../../graph/compile'
import type { NodeDefinition } from '../../graph/define-node'
import { NodeError, quote, suggest } from '../../graph/fault'
import { EMPTY_GRAPH, endpoint, type Connection, type Graph } from '../../graph/graph'
import { expandGroups } from '../../graph/groups/expand'
import { readGraph } from '../../graph/read-graph'
import type { Result } from '../../graph/result'
import { inputAt, refuseWire, takesSeveral } from '../../graph/wiring'
import { Executor } from '../../runtime/executor'

type Wire = ClassicPreset.Connection<ClassicPreset.Node, ClassicPreset.Node>
type Schemes = GetSchemes<ClassicPreset.Node, Wire>

/** A Rete node of one of our types. Change `params` freely: they are read at each run. */
export class EquipathNode extends ClassicPreset.Node {
  constructor(
    readonly definition: NodeDefinition,
    public params: Record<string, unknown>,
  ) {
    super(definition.title)
    for (const name of Object.keys(definition.inputs)) this.expose(name)
    const { name } = definition.output
    this.addOutput(name, new ClassicPreset.Output(new ClassicPreset.Socket(name), name))
  }

  /** Adds the socket of an input, or of a numeric parameter. */
  expose(name: string): void {
    const input = inputAt(this.definition, name)
    if (!input) throw new Error(`${this.definition.type} has no input or numeric parameter ${quote(name)}.`)
    if (this.hasInput(name)) return
    this.addInput(name, new ClassicPreset.Input(new ClassicPreset.Socket(input.socket.name), name, takesSeveral(input)))
  }
}

export interface PluginOptions {
  /** The node types on offer. The built-in ones by default. */
  readonly nodes?: readonly NodeDefinition[]
  /** Told why a wire was refused. */
  readonly onRefused?: (reason: string) => void
}

/** Adds our nodes and executor to any Rete editor, by `editor.use(plugin)`. It leaves the editor's other nodes alone. */
export class EquipathPlugin<S extends Schemes = Schemes> extends Scope<never, [Root<S>]> {
  readonly catalogue: Catalogue
  /** The system of units, such as `N-mm`, that quantities are converted to. */
  units?: string
  private readonly executor = new Executor()

  constructor({ nodes = builtinNodes, onRefused }: PluginOptions = {}) {
    super('equipath')
    this.catalogue = catalogueOf(nodes)
    this.addPipe((context) => {
      const reason = context.type === 'connectioncreate' ? this.refusal(context.data) : undefined
      if (reason) onRefused?.(reason)
      return reason ? undefined : context
    })
  }

  createNode(type: string, params: Record<string, unknown> = {}): EquipathNode {
    const definition = this.catalogue.get(type)
    if (!definition) throw new Error(`Unknown node type ${quote(type)}. ${suggest(type, [...this.catalogue.keys()])}`)
    return new EquipathNode(definition, structuredClone(params))
  }

  /** Adds the nodes and wires of a graph file, under their own ids. Groups are expanded. */
  async load(source: unknown): Promise<void> {
    const { graph, faults } = expandGroups(readGraph(source), this.catalogue)
    for (const [id, fault] of faults) throw new NodeError(id, fault)
    this.units = graph.units ?? this.units
    const nodes = graph.nodes.map(({ id, type, params, label }) => {
      if (this.editor.getNode(id)) throw new Error(`The editor has a node ${quote(id)} already. Clear it first.`)
      return Object.assign(this.createNode(type, params), { id }, label && { label })
    })
    for (const node of nodes) await this.editor.addNode(node)
    for (const wire of graph.connections) {
      const [from, to] = [endpoint(wire.from), endpoint(wire.to)]
      const [source, target] = [from, to].map(({ node }) => nodes.find(({ id }) => id === node))
      target?.expose(to.socket)
      const added =
        source &&
        target &&
        (await this.editor.addConnection(
          new ClassicPreset.Connection<ClassicPreset.Node, ClassicPreset.Node>(source, from.socket, target, to.socket),
        ))
      if (!added) throw new Error(`The wire from ${wire.from} to ${wire.to} does not fit. Mend the graph file.`)
    }
  }

  /** Our nodes in the editor, as a graph file. */
  toGraph(): Graph {
    const nodes = this.editor.getNodes().filter((node) => node instanceof EquipathNode)
    const ours = new Set(nodes.map(({ id }) => id))
    return {
      ...EMPTY_GRAPH,
      ...(this.units && { units: this.units }),
      nodes: nodes.map(({ id, label, definition, params }) => ({
        id,
        type: definition.type,
        ...(label !== definition.title && { label }),
        params: structuredClone(params),
      })),
      connections: this.editor
        .getConnections()
        .filter(({ source, target }) => ours.has(source) && ours.has(target))
        .map(connectionOf),
    }
  }

  /** Solves on the calling thread, and only what has changed since the last run. */
  async run(signal?: AbortSignal): Promise<Result> {
    return (await this.executor.execute(compileGraph(this.toGraph(), this.catalogue), { signal })).result
  }

  private get editor(): NodeEditor<Schemes> {
    return this.parentScope<NodeEditor<Schemes>>(NodeEditor)
  }

  private refusal(wire: Wire): string | undefined {
    const [source, target] = [wire.source, wire.target].map((id) => this.editor.getNode(id) instanceof EquipathNode)
    if (!target) return undefined
    return source
      ? refuseWire(this.toGraph(), connectionOf(wire), this.catalogue)
      : 'An Equipath node takes wires only from Equipath nodes.'
  }
}

const connectionOf = ({ source, sourceOutput, target, targetInput }: Wire): Connection => ({
  from: `${source}.${sourceOutput}`,
  to: `${target}.${targetInput}`,
})
