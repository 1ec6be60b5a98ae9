import { storedParams } from '../../src/graph/catalogue'
import { AXES, type Vec3 } from '../../src/mesh/vec3'
import type { Draw } from './draw'
import { definitionOf, idsGiving, mapNodes, node, type Sketch } from './sketch'

/** A generated model, with what the checks need to know of it. */
export interface Specimen {
  /** Meshes, materials, elements and conditions, or a model that needs none of them. */
  readonly nodes: Sketch
  /** Its largest extent. */
  readonly size: number
  /** Where it is read. The probe `u0z` is the displacement or velocity of the first point along z. */
  readonly points: readonly Vec3[]
  /** Parameters of `analysis.path`. */
  readonly goal: {
    readonly until?: string
    readonly target: number
    readonly crossing?: number
    readonly control?: string
  }
  /** The force on some supports or walls for λ = 1, from statics or a closed form. */
  readonly reaction?: { readonly where: string; readonly force: Vec3 }
  /** The same structure of another element. */
  readonly twin?: Specimen
}

export type Trait =
  /** It is made of elements. */
  | 'meshed'
  /** It has a `reaction`. */
  | 'reaction'
  /** It has a `twin`, and is slender enough for both theories. */
  | 'twin'
  /** It buckles, and deflects little before it does. */
  | 'buckles'
  /** Nothing in it is compressed. */
  | 'tension'
  /** It is a mild model for other nodes to be tried on, and for nothing else. */
  | 'host'
  /** It is a host whose analysis is a motion. */
  | 'moves'

export interface Family {
  readonly name: string
  readonly traits: readonly Trait[]
  generate(draw: Draw): Specimen
}

export const isFlow = ({ nodes }: Specimen): boolean =>
  Object.values(nodes).some(({ type }) => type === 'material.fluid')

export const isPlane = ({ nodes }: Specimen): boolean =>
  Object.values(nodes).some(({ type, params }) => type === 'element.q9' || 'plane' in params)

export const modelOf = ({ nodes }: Specimen): Sketch =>
  idsGiving(nodes, 'model').length > 0 ? nodes : { ...nodes, model: node('model.assemble') }

export function probesOf(specimen: Specimen): Sketch {
  const axes = isPlane(specimen) ? AXES.slice(0, 2) : AXES
  const probes = specimen.points.flatMap((at, k) => [
    ...axes.map((axis) => ({ name: `u${k}${axis}`, at, quantity: `u${axis}` })),
    ...(isFlow(specimen) ? [{ name: `p${k}`, at, quantity: 'p' }] : []),
  ])
  return Object.fromEntries(probes.map((params) => [params.name, node('probe.point', params)]))
}

export const NEWTON: Sketch = { solver: node('solver.newton') }
export const ANM: Sketch = { solver: node('solver.anm') }

export const pathOf = (specimen: Specimen, solver: Sketch): Sketch => ({
  ...modelOf(specimen),
  ...probesOf(specimen),
  ...solver,
  path: node('analysis.path', specimen.goal),
})

export const bucklingOf = (specimen: Specimen): Sketch => ({
  ...modelOf(specimen),
  buckling: node('analysis.buckling', { count: 1 }),
})

const CELL_COUNTS = ['n', 'nx', 'ny', 'nz', 'nu', 'nv', 'nAround', 'nAlong']

/** Changes each count of cells in the mesh generators, so that new nodes lie on the true shape. */
export const withCells = (sketch: Sketch, change: (count: number) => number): Sketch =>
  mapNodes(sketch, (each, id) => {
    if (!each.type.startsWith('mesh.')) return each
    const counts = Object.entries(storedParams({ id, ...each }, definitionOf(each)))
      .filter(([name]) => CELL_COUNTS.includes(name))
      .map(([name, count]) => [name, change(count as number)])
    return { ...each, params: { ...each.params, ...Object.fromEntries(counts) } }
  })

export const refined = (specimen: Specimen, factor: number): Specimen => ({
  ...specimen,
  nodes: withCells(specimen.nodes, (count) => factor * count),
})
