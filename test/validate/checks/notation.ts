import { builtinNodes } from '../../../nodes'
import { collapse } from '../../../src/editor/model/grouping'
import { itemSet } from '../../../src/editor/model/items'
import { catalogueOf, storedParams } from '../../../src/graph/catalogue'
import type { Graph, GraphNode } from '../../../src/graph/graph'
import { dimensionOf } from '../../../src/graph/param'
import { readDimension } from '../../../src/graph/units/dimension'
import { unitOf } from '../../../src/graph/units/systems'
import { remarkOn, requireSamePath } from '../compare'
import type { Draw } from '../draw'
import { definitionOf, node, typesGiving } from '../sketch'
import { pathOf } from '../specimen'
import type { Check } from '../trial'

const [LBF, INCH] = [4.4482216152605, 25.4]

/** Takes the numbers as newtons and millimetres, writes them in pounds and inches, and names or wires some. */
function inOtherWords(graph: Graph, draw: Draw): Graph {
  const [values, wires]: [GraphNode[], { from: string; to: string }[]] = [[], []]
  const nodes = graph.nodes.map((each) => {
    const definition = definitionOf(each)
    const stored = storedParams(each, definition)
    for (const [name, spec] of Object.entries(definition.params)) {
      const words = dimensionOf(spec, stored)
      const [force, length] = readDimension(words ?? '') ?? [0, 0]
      const reword = (value: unknown, socket: string): unknown => {
        if (typeof value !== 'number') return value
        const text = `${value / (LBF ** force * INCH ** length)} ${unitOf('lbf-in', words)}`
        const [id, way] = [`v${values.length}`, draw.pick(['typed', 'named', 'wired'])]
        if (way !== 'typed') values.push({ id, type: 'value.number', params: { value: text, name: id } })
        if (way === 'wired') wires.push({ from: `${id}.value`, to: `${each.id}.${socket}` })
        return way === 'typed' ? text : way === 'named' ? id : 1
      }
      if (spec.kind === 'number') stored[name] = reword(stored[name], name)
      if (spec.kind === 'vector')
        stored[name] = (stored[name] as unknown[]).map((item, i) => reword(item, `${name}[${i + 1}]`))
    }
    return { ...each, params: stored }
  })
  const placed = [...nodes, ...values].map((each): GraphNode => ({ ...each, position: [0, 0] }))
  return { ...graph, units: 'N-mm', nodes: placed, connections: [...graph.connections, ...wires] }
}

/** A merge names its groups of cells after its inputs, so meshes stay where they are. */
function grouped(graph: Graph, draw: Draw): Graph {
  const chosen = graph.nodes.filter(({ id, type }) => id === 'model' || (!type.startsWith('mesh.') && draw.flag()))
  return collapse(graph, undefined, itemSet(chosen.map(({ id }) => id)), catalogueOf(builtinNodes)).graph
}

export const notation: Check = {
  name: 'notation',
  weight: 1,
  suits: ({ traits }) => traits.includes('meshed'),
  async run(generated, trial) {
    const solver = { solver: node(trial.draw.pick(typesGiving('solver'))) }
    const specimen = await trial.withinTheory(generated, solver)
    const sketch = pathOf(specimen, solver)
    const expected = await trial.solve('original', sketch)
    const actual = await trial.solve('restated', sketch, (graph) =>
      grouped(inOtherWords(graph, trial.draw), trial.draw),
    )
    requireSamePath(expected, actual, 'original and restated', specimen.size)
    return remarkOn(expected)
  },
}
