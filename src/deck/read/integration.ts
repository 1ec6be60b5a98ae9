import type { Conversion } from './conversion'
import { familyOf } from './element-kinds'
import type { Params } from './graph-builder'
import type { Statement } from './statement'

/** Abaqus's and CalculiX's default α of Hilber, Hughes and Taylor, and Abaqus's for a moderate dissipation. */
const [USUAL, DISSIPATIVE] = [-0.05, -0.41421]
/** With less damping than this, the fast turning of a rod's sections can grow. */
const MOST_FOR_RODS = 0.9
const [USUAL_STEPS, MOST_STEPS] = [100_000, 10_000_000]

/** CalculiX's EXPLICIT=0 and 1 leave the structure implicit. */
export const isExplicit = (procedure: Statement): boolean =>
  procedure.keyword === 'DYNAMIC' && procedure.flag('EXPLICIT') === true && !/^[01]$/.test(procedure.word('EXPLICIT'))

/** The parameters and the inputs of `analysis.transient` that a *DYNAMIC asks for. */
export function integrationOf(
  { deck, structure, graph, findings }: Conversion,
  procedure: Statement,
  duration: number,
): { params: Params; inputs: Record<string, string[]> } {
  const row = procedure.filled.at(0)
  const [application, isDirect] = [procedure.word('APPLICATION'), procedure.flag('DIRECT USER CONTROL')]
  const alpha = procedure.number('ALPHA', application.startsWith('MOD') ? DISSIPATIVE : USUAL)
  procedure.ignore('HAFTOL', 'NOHAF', 'INITIAL', 'INCREMENTATION', 'IMPACT', 'SCALE FACTOR', 'ELEMENT BY ELEMENT')
  procedure.ignore('IMPROVED DT METHOD', 'FIXED TIME INCREMENTATION', 'HALFINC SCALE FACTOR')
  if (isExplicit(procedure)) {
    if (deck.dialect === 'CalculiX' && row?.real(2, 0))
      findings.omit(procedure, 'no mass is added to reach its least increment.')
    const integrators = [graph.share('integrator.central-difference')]
    return { params: { duration, maxSteps: MOST_STEPS }, inputs: { integrators } }
  }
  if (alpha > 0 || alpha < -0.5) throw procedure.error('needs an ALPHA from -0.5 to 0.')
  const hasRods = [...structure.cells.keys()].some((cell) => familyOf(cell) === 'beam')
  const radius = Math.min(Number(((1 + alpha) / (1 - alpha)).toFixed(3)), hasRods ? MOST_FOR_RODS : 1)
  const integrator = application.startsWith('QUASI')
    ? graph.share('integrator.implicit-euler')
    : graph.share('integrator.generalized-alpha', { radius })
  const step = isDirect ? Math.min(procedure.row(0).positive(0), duration) : undefined
  const count = step ? Math.min(2 * Math.ceil(duration / step), MOST_STEPS) : 0
  return {
    params: { duration, step, maxSteps: count > USUAL_STEPS ? count : undefined },
    inputs: { solvers: [graph.share('solver.modified-newton')], integrators: [integrator] },
  }
}
