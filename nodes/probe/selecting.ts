import type { Probe } from '../../src/fem/output/probes'

/** Makes a probe with a selection warn of a `near` that is far from the mesh, as a support or a load does. */
export function selecting(where: string, probe: Probe): Probe {
  return {
    ...probe,
    locate(discretization, loading, report) {
      for (const text of discretization.farPoints(where)) report({ level: 'warning', text, source: probe.source })
      return probe.locate(discretization, loading, report)
    },
  }
}
