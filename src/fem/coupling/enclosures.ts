import { Algebra } from '../../autodiff/algebra'
import { recipes } from '../../autodiff/recipe'
import { pointOf, type Mesh } from '../../mesh/mesh'
import { add, cross, dot3, length3, subtract, times, type Vec3 } from '../../mesh/vec3'
import { MatrixTerm } from '../assembly/matrix-term'
import { TapedTerm } from '../assembly/taped-term'
import type { Enclosure, Term } from '../assembly/term'
import type { DirichletSet } from '../constraints/dirichlet'
import { displacement, velocity, type Field } from '../dofs/fields'
import { integrationPoints, normalOf } from '../interpolation/geometry'
import { lagrange } from '../interpolation/interpolation'
import type { Discretization } from '../model/discretization'
import { outerSides } from '../model/outer-sides'
import { connectedPieces } from '../model/pieces'
import type { MovingFluid } from './moving-fluid'

/*
 * A fluid with no outlet needs one more equation, for the level of its pressure. Its unknown is a source that is spread
 * over the cells, and is zero at a solution.
 *
 * - If no wall can change the volume, the mean pressure is 0.
 * - Otherwise the fluid keeps its volume. In time it does so anyway, and the source only takes back any drift.
 * - If it is also being filled, it has no steady state, and a motion needs no further equation.
 */

const source: Field = { name: 'source', components: ['the level of the pressure'], scale: () => 1 }

export interface Enclosed {
  readonly terms: Term[]
  /** Those whose volume is fixed. */
  readonly rigid: Enclosure[]
  readonly isFilled: boolean
}

/** What decides how a node on a wall may move. */
export interface Carriers {
  readonly fluids: readonly MovingFluid[]
  readonly wetted: ReadonlySet<number>
  readonly mounts: readonly { readonly nodes: ReadonlySet<number>; readonly direction: Vec3 }[]
  /** Of the model, by which a drift of the volume is taken back. */
  readonly time: number
  /** Of a typical cell. */
  readonly length: number
}

const SLIGHT = 1e-7

export function enclose(
  { mesh, dofs, junctions }: Pick<Discretization, 'mesh' | 'dofs' | 'junctions'>,
  supports: DirichletSet,
  { fluids, wetted, mounts, time, length }: Carriers,
): Enclosed {
  const enclosed = { terms: new Array<Term>(), rigid: new Array<Enclosure>(), isFilled: false }
  const boundary = outerSides(mesh, fluids, () => true).flatMap(({ elements }) =>
    elements.map((side) => Array.from(side)),
  )
  for (const { nodes, elements } of connectedPieces({ mesh, junctions, blocks: fluids })) {
    const sides = boundary.filter(([node]) => nodes.has(node))
    const areas = outwardAreas(mesh, sides)
    const least = SLIGHT * [...areas.values()].reduce((sum, area) => sum + length3(area), 0)
    const isLoose = ([node, area]: [number, Vec3]): boolean => {
      const held = supports.at(node).map(({ direction }) => direction)
      return held.length < 2 && length3(held.length > 0 ? cross(area, held[0]) : area) > least
    }
    if ([...areas].some((entry) => !wetted.has(entry[0]) && isLoose(entry))) continue

    const swept = (own: ReadonlySet<number>, direction: Vec3): number =>
      [...areas].reduce((sum, [node, area]) => sum + (own.has(node) ? dot3(area, direction) : 0), 0)
    const isElastic =
      [...areas].some(
        (entry) => !mounts.some(({ nodes: own }) => own.has(entry[0])) && wetted.has(entry[0]) && isLoose(entry),
      ) || mounts.some(({ nodes: own, direction }) => Math.abs(swept(own, direction)) > least)
    const flows = [...areas].flatMap(([node, area]) =>
      wetted.has(node)
        ? []
        : supports.at(node).map(({ direction, value, reached = 0 }) => (value + reached) * dot3(area, direction)),
    )
    const speed = supports.all.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0)
    const [net, gross] = [flows, flows.map(Math.abs)].map((each) => each.reduce((a, b) => a + b, 0))
    if (isElastic && Math.abs(net) > 0.005 * gross + 10 * least * speed) {
      enclosed.isFilled = true
      continue
    }

    const levels = elements.map(({ block, element }) => (block as MovingFluid).levelOf(element))
    const whole = levels.reduce((sum, { area }) => sum + area, 0)
    const cells = levels.map(({ unknown, area }) => ({ unknown, share: area / whole }))
    const [{ viscosity }] = fluids
    const unknown = dofs.addOne(source, sides[0][0], 0, length)
    // The factor on its equation makes that a force.
    const matrices = cells.flatMap(({ share }) =>
      isElastic ? [0, share, 0, (share * viscosity) / length ** 2] : [0, share, share, 0],
    )
    enclosed.terms.push(
      new MatrixTerm(2, Int32Array.from(cells.flatMap((cell) => [cell.unknown, unknown])), Float64Array.from(matrices)),
    )
    if (isElastic) {
      const instances = sides
        .filter((side) => side.some((node) => wetted.has(node)))
        .map((side) => ({
          unknowns: [...dofs.add([displacement], side, 2), unknown],
          constants: [
            viscosity / (length ** 2 * time),
            ...side.flatMap((node) => subtract(pointOf(mesh, node), pointOf(mesh, sides[0][0])).slice(0, 2)),
          ],
        }))
      if (instances.length > 0) enclosed.terms.push(TapedTerm.of(volumeRecipe(), instances))
    } else {
      const inward = [...areas].flatMap(([node, area]) =>
        [0, 1].map((c) => [dofs.find(velocity, node, c), -area[c]] as const),
      )
      enclosed.rigid.push({ cells, areas: new Map(inward) })
    }
  }
  return enclosed
}

/** ∫ N n over the sides, by node. */
function outwardAreas(mesh: Mesh, sides: readonly (readonly number[])[]): Map<number, Vec3> {
  const [areas, pointsOf] = [new Map<number, Vec3>(), integrationPoints(mesh, lagrange(1, 2))]
  for (const side of sides)
    for (const { values, tangents, weight } of pointsOf(side))
      side.forEach((node, k) =>
        areas.set(node, add(areas.get(node) ?? [0, 0, 0], times(normalOf(tangents), weight * values[k]))),
      )
  return areas
}

/** A factor times what one side adds to the volume ∮ x dy by moving. The constants are that factor, and its drawn nodes. */
const volumeRecipe = recipes(() => {
  const [tape, line] = [new Algebra(), lagrange(1, 2)]
  const [shifts] = [[0, 1, 2].map(() => tape.unknown(2)), tape.unknown(1)]
  const [[factor], drawn] = [tape.constant(1), shifts.map(() => tape.constant(2))]
  const gains = line.quadrature.map(({ xi, weight }) => {
    const { values, gradients } = line.evaluate(xi)
    const [[x], [u], [, dy], [, dv]] = [values, gradients[0]].flatMap((row) => [
      tape.blend(row, drawn),
      tape.blend(row, shifts),
    ])
    return tape.dot([u, x, u], [dy, dv, dv], weight)
  })
  return {
    tape,
    forces: [...shifts.flat().map(() => tape.zero), tape.product(factor, tape.total(...gains))],
    symmetric: false,
  }
})
