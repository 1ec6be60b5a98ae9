import { pointOf, type Mesh } from '../../../mesh/mesh'
import {
  add,
  cross,
  dot3,
  formatPoint,
  length3,
  normalize,
  perpendicular,
  times,
  unitAxis,
  vec3,
  type Vec3,
} from '../../../mesh/vec3'
import type { Term, Values } from '../../assembly/term'
import type { DofHandler } from '../../dofs/dof-handler'
import type { Dirichlet, Loading } from '../../model/loading'
import { ModelError } from '../../model/model-error'
import type { Joints } from '../part'
import { quadraticStrains, type StrainPattern } from '../quadratic-strains'
import { Bases } from './bases'
import { directorMoments, drivenDirectors, type Action } from './director-loads'

/** A fibre through the shell's thickness. Its three unknowns are its change. */
export interface Director {
  readonly unknowns: Int32Array
  /** The undeformed unit vector. */
  direction: Vec3
  /** The sum of the normals that it stands for. */
  normals: Vec3
  /** Against a change of its length, and against turning it. */
  stretching: number
  bending: number
}

const degrees = (angle: number): number => (angle * Math.PI) / 180

/** Faces that meet at a larger angle form a fold, and each keeps its own director. */
const SMOOTH = Math.cos(degrees(25))
/** Ties between directors are this much stiffer than the shell is in bending. */
const TIE = 1e4

const STRETCH: StrainPattern = { samples: [[1]], strains: [[{ factor: 0.5, a: 0, b: 0 }]], blocks: [1] }
// prettier-ignore
const ANGLE: StrainPattern = { samples: [[1, 0], [0, 1]], strains: [[{ factor: 1, a: 0, b: 1 }]], blocks: [1] }

const BY_MODEL = new WeakMap<DofHandler, Directors>()

/**
 * The directors of all shell parts of one model. Conditions treat a node's first director as if its unknowns were
 * rotations; `settle` then restates their supports and moments in terms of directors.
 */
export class Directors implements Joints {
  readonly bases = new Bases()
  private readonly byNode = new Map<number, Director[]>()

  private constructor(
    private readonly mesh: Mesh,
    private readonly dofs: DofHandler,
  ) {}

  static of(mesh: Mesh, dofs: DofHandler): Directors {
    const directors = BY_MODEL.get(dofs) ?? new Directors(mesh, dofs)
    BY_MODEL.set(dofs, directors)
    return directors
  }

  /** The director for a face with this normal. It may point the opposite way. */
  add(node: number, normal: Vec3): Director {
    const directors = this.byNode.get(node) ?? []
    let director = directors.find(({ direction }) => Math.abs(dot3(direction, normal)) > SMOOTH)
    if (!director) {
      const unknowns = directors.length === 0 ? this.dofs.add([node], [3, 4, 5]) : this.dofs.addAnother(node, [3, 4, 5])
      director = { unknowns, direction: normal, normals: [0, 0, 0], stretching: 0, bending: 0 }
      this.byNode.set(node, [...directors, director])
    }
    director.normals = add(director.normals, times(normal, Math.sign(dot3(director.direction, normal))))
    director.direction = normalize(director.normals)
    return director
  }

  /** The change of a director, in global axes. */
  changeOf({ unknowns }: Director, values: Values): Vec3 {
    return this.bases.toGlobal(unknowns[0], vec3(values, unknowns[0]))
  }

  settle(loading: Loading): Term[] {
    const nodes = [...this.byNode]
    const moments = [loading.scaled, loading.constant].map((forces, slot) => {
      const taken = nodes.flatMap(([node, directors]) => this.takeMoment(node, directors, forces, loading))
      return directorMoments(taken, slot)
    })
    const drives = drivenDirectors(
      nodes.flatMap(([node, directors]) => this.restateDirichlet(node, directors, loading)),
    )
    loading.followers.push(
      ...[...moments, drives].filter((term) => term.unknowns.length > 0).map((term) => this.bases.wrap(term)),
    )

    const groups = [...this.byNode.values()]
    const pairs = groups.flatMap((directors) => directors.flatMap((a, i) => directors.slice(0, i).map((b) => [a, b])))
    const term = (pattern: StrainPattern, members: Director[][], stiffness: (member: Director[]) => number): Term =>
      this.bases.wrap(
        quadraticStrains(pattern, {
          unknowns: Int32Array.from(members.flat().flatMap(({ unknowns }) => [...unknowns])),
          reference: Float64Array.from(members.flat().flatMap(({ direction }) => direction)),
          stiffness: Float64Array.from(members, stiffness),
        }),
      )
    const stretch = term(
      STRETCH,
      groups.flat().map((director) => [director]),
      ([{ stretching }]) => stretching,
    )
    // Each face keeps its director normal to a fold, so fixing the angle between them makes the joint rigid.
    return pairs.length > 0
      ? [stretch, term(ANGLE, pairs, ([a, b]) => TIE * Math.min(a.bending, b.bending))]
      : [stretch]
  }

  private takeMoment(node: number, directors: readonly Director[], forces: Float64Array, loading: Loading): Action[] {
    const [first] = directors[0].unknowns
    const vector = vec3(forces, first)
    if (length3(vector) === 0) return []
    forces.fill(0, first, first + 3)
    const director = mostAcross(directors, vector)
    const [spin, source] = [
      Math.abs(dot3(normalize(vector), director.direction)),
      loading.momentSources.get(node) ?? '',
    ]
    if (spin > Math.cos(degrees(20))) throw this.aboutNormal('A moment', node, source)
    if (spin > Math.sin(degrees(5)) && !loading.diagnostics.some((diagnostic) => diagnostic.source === source)) {
      const text = `Part of the moment is about the shell's normal, as at ${formatPoint(pointOf(this.mesh, node))}. That part is not applied.`
      loading.diagnostics.push({ level: 'warning', text, source })
    }
    return [{ ...director, vector }]
  }

  private restateDirichlet(
    node: number,
    directors: readonly Director[],
    { prescribed }: Loading,
  ): (Action & { stiffness: number })[] {
    const held = Array.from(directors[0].unknowns, (unknown) => prescribed.get(unknown))
    const some = held.find((dirichlet) => dirichlet?.value) ?? held.find((dirichlet) => dirichlet)
    if (!some) return []
    for (const unknown of directors[0].unknowns) prescribed.delete(unknown)
    const turn = vec3(held.map((dirichlet) => dirichlet?.value ?? 0))
    const driven = length3(turn) > 0
    const axes = (fixed: boolean): Vec3[] => [0, 1, 2].filter((k) => (held[k]?.value === 0) === fixed).map(unitAxis)
    const free = driven && held.every((dirichlet) => dirichlet) ? [normalize(turn)] : axes(false)

    for (const director of directors) {
      const blocked = blockedDirections(director.direction, free, axes(true))
      if (blocked.length > 0) this.bases.set(director.unknowns[0], blocked)
      const dirichlet: Dirichlet = { value: 0, source: some.source }
      blocked.forEach((_, k) => prescribed.set(director.unknowns[k], dirichlet))
    }
    if (!driven) return []
    const director = mostAcross(directors, turn)
    if (Math.abs(dot3(normalize(turn), director.direction)) > Math.cos(degrees(20)))
      throw this.aboutNormal('A rotation', node, some.source)
    return [{ ...director, vector: turn, stiffness: TIE * director.bending }]
  }

  private aboutNormal(what: string, node: number, source: string): ModelError {
    const place = formatPoint(pointOf(this.mesh, node))
    const text = `${what} about the shell's normal, as at ${place}, has nothing to act on. Use forces or displacements in its plane.`
    return new ModelError(text, source)
  }
}

function mostAcross(directors: readonly Director[], axis: Vec3): Director {
  return directors.reduce((a, b) => (Math.abs(dot3(b.direction, axis)) < Math.abs(dot3(a.direction, axis)) ? b : a))
}

/** The orthonormal directions in which a director may not change, if it may turn only about the `free` axes. */
function blockedDirections(director: Vec3, free: readonly Vec3[], fixed: readonly Vec3[]): Vec3[] {
  if (free.length === 3) return []
  // A fixed axis that is nearer the normal than the surface only stops a spin, which a director does not have.
  if (free.length === 2)
    return Math.abs(dot3(fixed[0], director)) < Math.SQRT1_2 ? [normalize(cross(fixed[0], director))] : []
  if (free.length === 1 && Math.abs(dot3(free[0], director)) < Math.cos(degrees(20))) return [free[0]]
  const first = perpendicular(director)
  return [first, cross(director, first)]
}
