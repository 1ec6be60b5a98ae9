import { addProduct } from '../linalg/sparse'
import { cellCount, cellOf, pointOf, type Mesh } from '../mesh/mesh'
import { shapeOf } from '../mesh/shapes'
import { distance } from '../mesh/vec3'
import { joinMeshes } from '../mesh/weld'
import type { Measure, Problem, State } from '../solve/problem'
import { Equations } from './assembly/equations'
import { AssembledProblem } from './assembly/problem'
import { Loading, type Condition } from './conditions/condition'
import { checkSupports } from './conditions/mechanism'
import { blame, ModelError, type Remark } from './model-error'
import type { Part } from './part'
import type { Probe } from './probes'
import { Site } from './site'
import type { Values } from './term'
import { Unknowns } from './unknowns'

/** A probe that has found its place in a model. */
export interface Gauge extends Measure {
  readonly name: string
  /** What it reads when the state is a solution of the linearised problem. */
  linearValue(at: State): number
}

/** Parts with their supports and loads. */
export class Model {
  readonly site: Site
  readonly loading: Loading
  readonly problem: AssembledProblem
  private readonly equations: Equations

  constructor(
    readonly source: string,
    parts: readonly Part[],
    conditions: readonly Condition[],
  ) {
    const site = (this.site = discretize(parts))
    this.loading = new Loading(site)
    for (const condition of conditions) blame(condition.source, () => condition.apply(site, this.loading))
    checkSupports(site, this.loading, source)
    this.equations = new Equations(site.unknowns.count, site.bodies, this.loading)
    this.problem = this.embed()
  }

  get unknowns(): number {
    return this.site.unknowns.count
  }

  /** Refuses a model that λ does not move. */
  requireLoad(orConstant: boolean): void {
    const { size } = this.problem
    const moves = (problem?: Problem): boolean =>
      problem?.linearize(new Float64Array(size + 1)).loadRate.some((force) => force !== 0) ?? false
    const driven = [...this.loading.holds.values()].some(({ value }) => value !== 0)
    if (driven || moves(this.problem) || (orConstant && moves(this.problem.preload))) return
    const text = this.loading.scaled.some((force) => force !== 0)
      ? 'The loads act only on held unknowns, so nothing moves. Move the load or release the support.'
      : 'The model has no load for λ to multiply. Wire a load that is scaled and not zero, or a prescribed displacement.'
    throw new ModelError(text, this.source)
  }

  gauge(probe: Probe, report: (remark: Remark) => void): Gauge {
    const { unknowns, weights, reads } = blame(probe.source, () => probe.locate(this.site, this.loading, report))
    const sum = (vector: Float64Array): number => unknowns.reduce((total, i, k) => total + weights[k] * vector[i], 0)
    const { name } = probe
    if (reads === 'reactions') {
      return { name, value: (at) => sum(this.reactions(at)), linearValue: (at) => sum(this.linearReactions(at)) }
    }
    const value = (at: State): number => sum(this.problem.valuesOf(at))
    return { name, value, linearValue: value, rate: (increment) => sum(this.problem.changeOf(increment)) }
  }

  /** Warnings about a state at which some part's theory no longer holds. */
  doubts(at: State): Remark[] {
    const values = this.problem.valuesOf(at)
    return this.site.bodies.flatMap((body) => {
      const text = body.doubt?.(values)
      return text ? [{ level: 'warning' as const, text, source: body.source }] : []
    })
  }

  /** The forces that the supports exert. They are zero on free unknowns, to within the tolerance. */
  private reactions(at: State): Float64Array {
    const values = this.problem.valuesOf(at)
    return this.equations.addInternalForces(values, this.equations.loadTerms(values))
  }

  private linearReactions(at: State): Float64Array {
    const values = this.problem.valuesOf(at)
    const rest = new Float64Array(values.length)
    const forces = this.equations.loadTerms(values.slice().fill(0, 0, this.problem.size))
    addProduct(this.equations.tangent(rest), values, forces)
    return forces
  }

  private embed(): AssembledProblem {
    const { site, loading, equations } = this
    const { size } = equations
    const length = meanEdge(site.mesh)
    const units = Float64Array.from({ length: size }, (_, i) => (site.unknowns.componentOf(i) < 3 ? 1 : 1 / length))
    const free = Uint8Array.from({ length: size }, (_, i) => Number(!loading.holds.has(i)))
    const factors = (scaled: number, constant: number): Values => {
      const values = new Float64Array(size + 2)
      for (const [unknown, { value }] of loading.holds) values[unknown] = scaled * value
      values.set([scaled, constant], size)
      return values
    }
    const describe = (unknown: number): string => site.unknowns.describe(unknown)
    const preloaded = equations.loadTerms(factors(0, 1)).some((force, i) => force !== 0 && free[i])
    const preload = preloaded
      ? new AssembledProblem(equations, { units, free, offset: factors(0, 0), rate: factors(0, 1) }, describe)
      : undefined
    return new AssembledProblem(
      equations,
      { units, free, offset: factors(0, 1), rate: factors(1, 0) },
      describe,
      preload,
    )
  }
}

function discretize(parts: readonly Part[]): Site {
  const meshes = [...new Set(parts.map((part) => part.mesh))]
  const mesh = joinMeshes(meshes)
  const unknowns = new Unknowns(mesh)
  const owners = new Map<number, string>()
  const bodies = parts.map((part) => {
    const first = meshes.slice(0, meshes.indexOf(part.mesh)).reduce((sum, before) => sum + cellCount(before), 0)
    const cells = part.cells.map((cell) => first + cell)
    for (const cell of cells) {
      const nodes = cellOf(mesh, cell)
      const centre = nodes[shapeOf(nodes).centre]
      if (owners.has(centre)) {
        const both = `both "${owners.get(centre)}" and "${part.source}"`
        throw new ModelError(
          `Cell ${mesh.cellLabels[cell]} is in ${both}. Give each its own cells with where.`,
          part.source,
        )
      }
      owners.set(centre, part.source)
    }
    return blame(part.source, () => part.discretize(mesh, cells, unknowns))
  })
  return new Site(mesh, bodies, unknowns)
}

/** The lever that turns rotations into lengths, and moments into forces. */
function meanEdge(mesh: Mesh): number {
  let [sum, count] = [0, 0]
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    const nodes = cellOf(mesh, cell)
    for (const [start, , end] of shapeOf(nodes).edges) {
      sum += distance(pointOf(mesh, nodes[start]), pointOf(mesh, nodes[end]))
      count++
    }
  }
  return sum / count
}
