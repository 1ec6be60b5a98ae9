import { Algebra } from '../../../autodiff/algebra'
import { recipes } from '../../../autodiff/recipe'
import { add, dot3, normalize, times, type Vec3 } from '../../../mesh/vec3'
import { TapedTerm } from '../../assembly/taped-term'
import type { Term } from '../../assembly/term'
import type { DofHandler } from '../../dofs/dof-handler'
import { director } from '../../frames/director'
import { SMOOTH } from '../../frames/frame'

/** A fibre through the shell's thickness. Its three unknowns are its change. */
export interface Director {
  readonly unknowns: Int32Array
  /** The undeformed unit vector. */
  direction: Vec3
  /** The sum of the normals that it stands for. */
  normals: Vec3
  /** The stiffness of the wall against a change of its length. */
  stretching: number
}

/** The strain through the thickness is ½ (d·d − 1). */
const stretchRecipe = recipes(() => {
  const tape = new Algebra()
  const [change, D, [stiffness]] = [tape.unknown(3), tape.constant(3), tape.constant(1)]
  const strain = [tape.total(tape.dot(D, change), tape.dot(change, change, 0.5))]
  const stresses = tape.times(stiffness, strain)
  return { tape, forces: tape.work(strain, stresses), stresses, symmetric: true }
})

const BY_MODEL = new WeakMap<DofHandler, Directors>()

/** The directors of all shell parts of one model. Faces that meet smoothly share one, and on a fold each has its own. */
export class Directors {
  private readonly byNode = new Map<number, Director[]>()

  private constructor(private readonly dofs: DofHandler) {}

  static of(dofs: DofHandler): Directors {
    const directors = BY_MODEL.get(dofs) ?? new Directors(dofs)
    BY_MODEL.set(dofs, directors)
    return directors
  }

  /** The director for a face with this normal, which may point the opposite way. A new one also joins `created`. */
  add(node: number, normal: Vec3, created: Director[]): Director {
    const [{ dofs }, directors] = [this, this.byNode.get(node) ?? []]
    let found = directors.find(({ direction }) => Math.abs(dot3(direction, normal)) > SMOOTH)
    if (!found) {
      const unknowns = directors.length === 0 ? dofs.add([director.field], [node]) : dofs.addCopy(director.field, node)
      found = { unknowns, direction: normal, normals: [0, 0, 0], stretching: 0 }
      this.byNode.set(node, [...directors, found])
      created.push(found)
    }
    found.normals = add(found.normals, times(normal, Math.sign(dot3(found.direction, normal))))
    found.direction = normalize(found.normals)
    return found
  }
}

export const directorStretching = (directors: readonly Director[]): Term =>
  TapedTerm.of(
    stretchRecipe(),
    directors.map(({ unknowns, direction, stretching }) => ({
      unknowns: [...unknowns],
      constants: [...direction, stretching],
    })),
  )
