import { sockets } from '../../nodes/sockets'
import { sourcesOf, type Plan, type Task } from '../graph/compile'
import { endpoint, type Connection, type Graph, type GraphNode } from '../graph/graph'
import { givesRuns } from '../graph/sweep'
import { groupBy } from '../graph/group-by'

/** A working copy of a graph, to make a variant of. */
export class Rewrite {
  readonly tasks: ReadonlyMap<string, Task>
  private readonly nodes: Map<string, GraphNode>
  private connections: Connection[]

  constructor(private readonly plan: Plan) {
    this.tasks = new Map(plan.tasks.map((task) => [task.node.id, task]))
    this.nodes = new Map(plan.graph.nodes.map((node) => [node.id, node]))
    this.connections = [...plan.graph.connections]
    this.keepImperfections()
  }

  /** Returns its id, which no other node has. */
  add(name: string, node: Omit<GraphNode, 'id'>): string {
    let id = name
    while (this.nodes.has(id)) id += '′'
    this.nodes.set(id, { ...node, id })
    return id
  }

  /** Makes this the only wire into an input. */
  wire(from: string, to: string): void {
    this.connections = [...this.connections.filter((wire) => wire.to !== to), { from, to }]
  }

  /** It does nothing to a parameter that is wired. */
  set(id: string, name: string, value: unknown): void {
    const node = this.nodes.get(id)
    if (node) this.nodes.set(id, { ...node, params: { ...node.params, [name]: value } })
  }

  /** Changes a node's type. Of its inputs and parameters, only those named stay. */
  retype(id: string, type: string, kept: readonly string[]): void {
    const params = Object.entries(this.tasks.get(id)?.plain ?? {}).filter(([name]) => kept.includes(name))
    this.nodes.set(id, { id, type, params: Object.fromEntries(params) })
    this.connections = this.connections.filter(
      ({ to }) => endpoint(to).node !== id || kept.includes(endpoint(to).socket),
    )
  }

  /** These nodes, the named values, and all that they need. */
  graphFor(ids: Iterable<string>): Graph {
    const needed = new Set([...ids, ...[...this.tasks.values()].flatMap(({ named }) => [...named.values()])])
    const sources = groupBy(this.connections, ({ to }) => endpoint(to).node)
    for (const id of needed) for (const { from } of sources.get(id) ?? []) needed.add(endpoint(from).node)
    return {
      ...this.plan.graph,
      nodes: [...this.nodes.values()].filter(({ id }) => needed.has(id)),
      connections: this.connections.filter(({ to }) => needed.has(endpoint(to).node)),
    }
  }

  /**
   * A mesh that is shaped by an analysis gets a copy of that analysis, which no variant changes. Found again, a mode
   * could change its sign or its place in the order, and the structure would be another.
   */
  private keepImperfections(): void {
    const copies = new Map<string, string>()
    const copyOf = (id: string): string => {
      const task = this.tasks.get(id)
      if (!task || !(givesRuns(task) || task.definition?.output.name === sockets.model.name)) return id
      const known = copies.get(id)
      if (known !== undefined) return known
      const copy = this.add(`${id} (as given)`, task.node)
      copies.set(id, copy)
      for (const wire of this.plan.graph.connections.filter(({ to }) => endpoint(to).node === id))
        this.connections.push({ from: fromCopy(wire), to: `${copy}.${endpoint(wire.to).socket}` })
      return copy
    }
    const fromCopy = ({ from }: Connection): string => `${copyOf(endpoint(from).node)}.${endpoint(from).socket}`
    for (const wire of this.plan.graph.connections) {
      const [source, target] = [wire.from, wire.to].map((end) => this.tasks.get(endpoint(end).node))
      if (source && givesRuns(source) && target?.definition?.output.name === sockets.mesh.name)
        this.wire(fromCopy(wire), wire.to)
    }
  }
}

/** The models that an analysis solves, its earlier stages and their parts. Whatever shaped a mesh is left out. */
export function structureOf(tasks: ReadonlyMap<string, Task>, id: string): Task[] {
  const ids = new Set([id])
  const found: Task[] = []
  for (const each of ids) {
    const task = tasks.get(each)
    if (!task || task.definition?.output.name === sockets.mesh.name) continue
    found.push(task)
    for (const source of sourcesOf(task)) ids.add(source)
  }
  return found
}
