import type { Probe } from '../../fem/output/probes'
import type { Draft } from './draft'

/** A probe as a set of nodes whose displacements U or forces RF are printed. */
export interface Printed {
  readonly probe: string
  readonly set: string
  readonly variable: 'U' | 'RF'
}

const DISPLACEMENTS = ['ux', 'uy', 'uz']

export function printedProbes(draft: Draft, probes: readonly Probe[]): Printed[] {
  const { graph, mesh, remarks } = draft
  return probes.flatMap((probe) => {
    const variable = probe.quantity === 'reaction' ? 'RF' : 'U'
    const numbers = variable === 'RF' || DISPLACEMENTS.includes(probe.quantity ?? '') ? numbersOf(draft, probe) : []
    const printed = variable === 'U' ? numbers : [...new Set(numbers.flatMap((each) => draft.freedoms.bearersOf(each)))]
    if (printed.length > 0) return { probe: probe.name, set: mesh.addSet('NSET', probe.name, printed), variable }
    const what = graph.typeOf(probe.source) === 'probe.line' ? 'along a line' : `${probe.quantity ?? 'this'} at a point`
    remarks.say('warning', probe.source, `CalculiX cannot print ${what}. Its .frd file has displacements and stresses.`)
    return []
  })
}

function numbersOf(draft: Draft, { source, places = [] }: Probe): number[] {
  const { graph, standIn, mesh } = draft
  if (places.length > 0) return places.length === 1 ? [draft.freedoms.numberAt(places[0])] : []
  const { where } = graph.params<{ where?: string }>(source)
  return where === undefined ? [] : standIn.nodes(where).flatMap((node) => (mesh.has(node) ? mesh.numberOf(node) : []))
}
