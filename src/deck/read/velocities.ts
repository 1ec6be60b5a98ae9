import { add, AXES, times, unitAxis, vec3, type Vec3 } from '../../mesh/vec3'
import type { Conversion } from './conversion'
import { groupsBy, tidied } from './graph-builder'
import type { Statement } from './statement'

/** More different velocities than this would fill the graph with nodes. */
const MOST = 200

/** *INITIAL CONDITIONS, TYPE=VELOCITY. Gives the ids of the nodes. */
export function addVelocities(conversion: Conversion, statements: readonly Statement[]): string[] {
  const { structure, groups, graph, findings } = conversion
  const velocities = velocitiesOf(conversion, statements)
  const addFor = (nodes: readonly number[], velocity: readonly (number | string)[]): string =>
    graph.add('condition.initial-velocity', { where: groups.ofNodes(nodes, 'moving'), velocity })
  const moving = [...velocities].filter(([, velocity]) => velocity.some(Boolean))
  const alike = groupsBy(moving, ([, velocity]) => velocity.map(tidied).join())
  const field = alike.length > 1 ? linearField(conversion, velocities) : undefined
  if (field) return [addFor([...velocities.keys()], field)]
  if (alike.length > MOST)
    return findings.omit(statements[0], `it has over ${MOST} velocities, which are not linear in x, y and z.`) ?? []
  if (alike.length > 1 && structure.promotedEdges().length > 0)
    findings.omit(statements[0], 'the new middle of an edge whose ends have different velocities starts at rest.')
  return alike.map((same) =>
    addFor(
      same.map(([node]) => node),
      same[0][1],
    ),
  )
}

/** In global axes, which is how Abaqus takes them even at a node that has its own. */
function velocitiesOf(
  { deck, structure, transforms, findings }: Conversion,
  statements: readonly Statement[],
): Map<number, Vec3> {
  const given = new Map<number, Vec3>()
  for (const row of statements.flatMap(({ filled }) => filled)) {
    const [dof, size] = [row.integer(1), row.real(2, 0)]
    for (const node of row.nodes(0)) {
      const [, component] = structure.motionOf(node, dof)
      if (component >= 0 && component < 3) given.set(node, vec3((given.get(node) ?? [0, 0, 0]).with(component, size)))
      else if (size !== 0) findings.omit(row, 'only the velocities along 1, 2 and 3 are converted.')
    }
  }
  const velocities = new Map<number, Vec3>()
  for (const [node, own] of given) {
    if (!structure.meshed.has(node) && !structure.free.has(node)) continue
    velocities.set(node, deck.dialect === 'Abaqus' ? own : transforms.at(node).toGlobal(own, structure.pointOf(node)))
  }
  for (const [beam, middle] of structure.middles) {
    const ends = structure.cornersOf(beam).flatMap((node) => (velocities.has(node) ? [velocities.get(node)] : []))
    if (ends.length > 0) velocities.set(middle, times(add(ends[0] ?? [0, 0, 0], ends[1] ?? [0, 0, 0]), 1 / 2))
  }
  return velocities
}

/** The formulas of a field that is linear in x, y and z, as that of a spin is, if it fits. By Gram–Schmidt. */
function linearField({ structure }: Conversion, velocities: ReadonlyMap<number, Vec3>): string[] | undefined {
  const points = Array.from(velocities.keys(), (node) => structure.pointOf(node))
  const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, x, k) => sum + x * b[k], 0)
  /** Values at the nodes, less those of the function with these factors on 1, x, y and z. */
  interface Rest {
    readonly values: readonly number[]
    readonly factors: readonly number[]
  }
  const basis: Rest[] = []
  const restOf = (first: Rest): Rest =>
    basis.reduce((rest, { values, factors }) => {
      const share = dot(rest.values, values) / dot(values, values)
      return {
        values: rest.values.map((x, k) => x - share * values[k]),
        factors: rest.factors.map((x, k) => x - share * factors[k]),
      }
    }, first)
  const isLost = (rest: Rest, values: readonly number[]): boolean =>
    dot(rest.values, rest.values) <= 1e-12 * dot(values, values)
  for (const k of [-1, 0, 1, 2]) {
    const values = points.map((point) => point[k] ?? 1)
    const rest = restOf({ values, factors: k < 0 ? [1, 0, 0, 0] : [0, ...unitAxis(k)] })
    if (!isLost(rest, values)) basis.push(rest)
  }
  const formulas = AXES.flatMap((_, k) => {
    const values = Array.from(velocities.values(), (velocity) => velocity[k])
    const rest = restOf({ values, factors: [0, 0, 0, 0] })
    const terms = rest.factors.flatMap((factor, i) => {
      const term = points.map((point) => factor * (point[i - 1] ?? 1))
      return dot(term, term) > 1e-18 * dot(values, values)
        ? `${Number((-factor).toPrecision(10))}${i > 0 ? `*${AXES[i - 1]}` : ''}`
        : []
    })
    return isLost(rest, values) ? terms.join(' + ').replaceAll('+ -', '- ') || '0' : []
  })
  return formulas.length === 3 ? formulas : undefined
}
