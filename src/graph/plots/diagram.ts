import type { NodeContext } from '../define-node'
import type { PlotRequest, PlotSettings, Run } from '../result'
import { SOLUTION } from '../solution'
import { plotHeading } from './request'

/** The diagrams of more runs than this would hide each other. */
const MAX_RUNS = 8

export const DIAGRAM_TITLES = {
  bendingMoment: 'Bending moment',
  shearForce: 'Shear force',
  axialForce: 'Axial force',
  torque: 'Torque',
  moment1: 'Moment about axis 1',
  moment2: 'Moment about axis 2',
  shear1: 'Shear along axis 1',
  shear2: 'Shear along axis 2',
  stress: 'Largest normal stress',
  equivalentStress: 'Equivalent stress',
}

export function diagramRequest(
  runs: readonly Run[],
  settings: Pick<PlotSettings['diagram'], 'view' | 'scale'> & { readonly quantity: keyof typeof DIAGRAM_TITLES },
  context: NodeContext,
): PlotRequest<'diagram'> {
  const { quantity } = settings
  const solved = runs.filter((run) => run[SOLUTION] && run.kind !== 'modes')
  if (solved.length > MAX_RUNS) context.report('note', `The first ${MAX_RUNS} of ${solved.length} runs are drawn.`)
  const diagrams = solved.slice(0, MAX_RUNS).map((run) => ({
    analysis: run.node,
    run: runs.filter(({ node }) => node === run.node).indexOf(run),
    members: run[SOLUTION]?.members?.(quantity) ?? [],
  }))
  const stations = diagrams.flatMap(({ members }) => members.flatMap((member) => member.stations))
  if (runs.some(({ status }) => status === 'converged') && stations.every(({ value }) => Number.isNaN(value))) {
    const text = `No run has members with ${quantity}. Wire a linear or a path analysis of rods or bars, or choose another quantity.`
    context.report('warning', text)
  }
  return { kind: 'diagram', ...plotHeading(runs, DIAGRAM_TITLES[quantity], context), ...settings, diagrams }
}
