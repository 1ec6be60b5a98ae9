import type { Plan } from '../graph/compile'
import type { Run } from '../graph/result'
import { quantityUnit } from '../graph/units/readings'
import { UNIT_SYSTEMS, unitOf } from '../graph/units/systems'

/** Gives runs the units of their numbers, if the graph names a system. */
export function withUnits(runs: readonly Run[], { graph, tasks }: Plan): readonly Run[] {
  const system = UNIT_SYSTEMS.get(graph.units ?? '')
  if (!system) return runs
  const { length, force, stress } = system
  // A list has the unit of the parameters that it is wired to.
  const wired = tasks.flatMap(({ sources, definition }) =>
    [...sources].flatMap(([name, ids]) => {
      const spec = definition?.params[name.split(/\W/)[0]]
      return spec && 'dimension' in spec ? ids.map((id) => [id, unitOf(graph.units, spec.dimension)] as const) : []
    }),
  )
  const parameters = Object.fromEntries(wired.filter(([id]) => runs.some((run) => Object.hasOwn(run.parameters, id))))
  return runs.map((run) => {
    const probes = Object.entries(run.quantities ?? {}).map(([name, of]) => [name, quantityUnit(of, graph.units)])
    return { ...run, units: { length, force, stress, probes: Object.fromEntries(probes), parameters } }
  })
}
