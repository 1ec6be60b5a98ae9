import { createDirectSolver } from '../../../../linalg/direct-solver'
import { addScaled } from '../../../../linalg/vector'
import { vec3 } from '../../../../mesh/vec3'
import { requireElements, type Model } from '../../../model/model'
import { ModelError } from '../../../model/model-error'
import type { Solvable } from '../../../model/solvable'
import { lawOf } from '../section'
import { DiscreteRod, discreteRodPart } from './discrete-rod'
import { fitRestShape, type Bounds, type LoadedRod, type StrandFit } from './fit'
import type { RestShape } from './rest-shape'

export interface SagFreeParams extends Bounds {
  readonly under: 'automatic' | 'constant' | 'all'
  readonly tolerance: number
}

type Report = (level: 'note' | 'warning', text: string) => void

/** A strand that is left with a greater share of its load does not keep its shape, whatever the tolerance. */
const SAGS = 1e-4
const BOUNDS = ['shortest', 'longest', 'bend', 'twist'] as const

const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits))

/** The same model, with the rest shapes that keep its discrete rods as they are drawn. */
export function sagFreeModel(source: string, given: Solvable, params: SagFreeParams, report: Report): Model {
  const model = requireElements(given, 'A sag-free shape')
  const rods = rodsOf(model)
  const isLoaded = (lambda: number): boolean => {
    const loads = loadsAt(model, rods, lambda)
    return rods.some((rod) => rod.inertia().unknowns.some((i) => loads[i] !== 0 && model.equations.dofMap.free[i]))
  }
  const lambda = Number(params.under === 'all' || (params.under === 'automatic' && !isLoaded(0)))
  if (!isLoaded(lambda))
    throw new Error(
      `No ${lambda ? '' : 'constant '}load acts on the discrete rods, so they do not sag. Wire load.gravity.`,
    )
  const drive = [...model.loading.translations.all, ...model.loading.rotations.all].find(({ value }) => value !== 0)
  if (drive && lambda !== 0)
    throw new Error(
      `"${drive.source}" has moved the model from its drawn shape at λ = 1. Make the weight a constant load.`,
    )

  const loads = loadsAt(model, rods, lambda)
  const fits = rods.map((rod) => ({ rod, ...fitRestShape(loadedRod(model, rod, loads), params) }))
  const strands = fits.flatMap((fit) => fit.strands)
  const worst = strands.reduce((most, strand) => (strand.residual <= most.residual ? most : strand))
  const outcome = `The relative residual is ${rounded(worst.residual, 2)}, and ${activeBounds(strands)}.`
  const failed = strands.filter(({ residual }) => !(residual <= Math.min(SAGS, params.tolerance))).length
  if (failed > 0) {
    const which = strands.length > 1 ? `${failed} of ${strands.length} strands, such as that` : 'the strand'
    const isBounded = BOUNDS.some((name) => worst.active[name] > 0 || params[name] === 0)
    const remedy = isBounded
      ? 'Stiffen the rod, use more cells or widen the bounds'
      : 'Add a support that can carry the load'
    const text = `No rest shape holds ${which} at ${model.discretization.dofs.placeOf(worst.node)}. ${outcome}`
    if (!(worst.residual <= params.tolerance))
      throw new Error(`${text} ${remedy}, or raise tolerance to go on with the nearest.`)
    report('warning', `${text} This model has the nearest one, and sags.`)
  }

  const fitted = model.withParts(source, (part) => {
    const fit = fits.find(({ rod }) => rod.source === part.source)
    return fit ? discreteRodPart({ ...fit.rod.options, rest: fit.rest }) : part
  })
  if (failed > 0) return fitted
  const unstable = unstableModes(fitted, lambda)
  const stability = unstable === 0 ? ' It is stable.' : ''
  report(
    'note',
    `The drawn shape is in equilibrium ${lambda ? 'at λ = 1' : 'under the constant loads'}.${stability} ${outcome} ${changes(fits)}`,
  )
  if (unstable === undefined)
    report(
      'warning',
      'The stability of the drawn shape is not known, since the model is free to move or its loads have no potential. Follow its motion to see.',
    )
  else if (unstable > 0)
    report(
      'warning',
      `The drawn shape is unstable in ${unstable} of its modes, so the least disturbance makes it fall. Stiffen the rod, or add a support.`,
    )
  return fitted
}

function rodsOf({ discretization: { blocks, junctions, dofs }, past }: Model): DiscreteRod[] {
  if (past) throw new Error('A stage has the shape of its first model. Put this node directly after model.assemble.')
  const rods = blocks.filter((block) => block instanceof DiscreteRod)
  if (rods.length === 0) throw new Error('The model has no discrete rod to fit. Use element.discrete-rod.')
  for (const rod of rods) {
    const others = new Set(blocks.flatMap((block) => (block === rod ? [] : [...block.nodes])))
    const joined = rod.edges.curve.nodes.find((node) => others.has(node) || junctions.isLinked(node))
    if (joined !== undefined)
      throw new Error(
        `"${rod.source}" is joined to another part or a joint at ${dofs.placeOf(joined)}, and only rods on supports can be fitted. Use a support or condition.mass there.`,
      )
    if (rod.section.strength)
      throw new ModelError(
        'A rod that yields must be free of bending as it is drawn. Use an elastic material.',
        rod.source,
      )
  }
  return rods
}

/** In the drawn shape, and without the rods' own prestress, which the fit replaces. */
function loadsAt({ problem, equations }: Model, rods: readonly DiscreteRod[], lambda: number): Float64Array {
  const values = problem.valuesOf(new Float64Array(problem.size + 1).with(-1, lambda))
  const own = new Float64Array(problem.size)
  for (const term of rods.flatMap((rod) => rod.loads)) term.addForces(values, own)
  return addScaled(own, -1, equations.loadTerms(values))
}

function loadedRod({ discretization, loading }: Model, rod: DiscreteRod, loads: Float64Array): LoadedRod {
  const { stretching, bending } = rod.section
  if (rod.materials[0].points.isHeated)
    throw new ModelError(
      'The fit does not take a temperature or another free strain. Add that in a later stage.',
      rod.source,
    )
  return {
    edges: rod.edges,
    stiffness: lawOf(rod.section).stiffness,
    inextensible: rod.options.inextensible,
    squaredGyration: (bending[0] + bending[1]) / stretching[2],
    forceAt: (node) => vec3([0, 1, 2].map((c) => loads[discretization.unknownOf(node, c)])),
    // The vector of a quaternion is half the rotation.
    momentOn: (frame) => vec3([1, 2, 3].map((c) => loads[rod.frameUnknowns[4 * frame + c]] / 2)),
    heldAlong: (node) => loading.translations.at(node).map(({ direction }) => direction),
    heldAbout: (node) => loading.rotations.at(node).map(({ direction }) => direction),
  }
}

function activeBounds(strands: readonly StrandFit[]): string {
  const counts = BOUNDS.map((name) => [name, strands.reduce((sum, { active }) => sum + active[name], 0)] as const)
  const reached = counts.filter(([, count]) => count > 0).map(([name, count]) => `${name} (${count})`)
  return reached.length > 0 ? `these bounds are reached: ${reached.join(', ')}` : 'no bound is reached'
}

function changes(fits: readonly { rod: DiscreteRod; rest: RestShape }[]): string {
  let [shortest, longest, bend, twist] = [Infinity, 0, 0, 0]
  for (const { rod, rest } of fits) {
    rest.lengths.forEach((length, edge) => {
      shortest = Math.min(shortest, length / rod.edges.lengths[edge])
      longest = Math.max(longest, length / rod.edges.lengths[edge])
    })
    rest.turns.forEach((turn, k) => {
      if (k % 3 < 2) bend = Math.max(bend, Math.abs(turn))
      else twist = Math.max(twist, Math.abs(turn))
    })
  }
  const [least, most, bent, twisted] = [shortest, longest, bend, twist].map((value) => Number(value.toFixed(6)))
  return `Rest lengths are ${least} to ${most} of the drawn ones. Bends change by up to ${bent}, and twists by up to ${twisted}.`
}

/** Of the drawn shape. The equations are linear in the multipliers, so one solve finds those. */
function unstableModes({ problem, equations, mechanism }: Model, lambda: number): number | undefined {
  if (mechanism || !problem.conservative) return undefined
  const [solver, change] = [createDirectSolver(), new Float64Array(problem.size + 1)]
  const state = change.with(-1, lambda)
  problem.residual(state, change)
  const first = problem.linearize(state).factorize(solver)
  first.solve(change)
  first.release()
  for (let i = 0; i < equations.dofs.nodal; i++) if (equations.dofs.fieldOf(i).isMultiplier) state[i] = -change[i]
  const factors = problem.linearize(state).factorize(solver)
  const count = factors.singularAt === undefined ? factors.negativePivots : undefined
  factors.release()
  return count
}
