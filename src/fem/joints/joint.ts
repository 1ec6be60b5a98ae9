import type { Mesh } from '../../mesh/mesh'
import type { Vec3 } from '../../mesh/vec3'
import type { Discretization } from '../model/discretization'
import type { Diagnostic } from '../model/model-error'
import type { CellEnd, JointSite } from './site'

/** A condition that changes how the elements hang together. It takes part in making them, and lasts through all stages. */
export interface Joint {
  readonly source: string
  /** The node that it needs: its place, or its number. */
  readonly point?: Vec3 | number
  /** The nodes that it adds to the model, by their numbers. They never merge with others. */
  readonly freeNodes?: ReadonlyMap<number, Vec3>
  /** Whether it lets a wall of a flow move. All others are for solids. */
  readonly isMount?: boolean
  /** Whether it reads the frames that other joints make, and so comes after them. */
  readonly isLate?: boolean
  /** The ends of cells that are to turn on their own. `cells` are those that have elements. */
  releases?(mesh: Mesh, cells: readonly number[]): CellEnd[]
  /** Adds its equations. Joints that release ends come after the others. */
  connect(discretization: Discretization, site: JointSite, report: (diagnostic: Diagnostic) => void): void
}

export interface Placement extends JointSite {
  readonly joint: Joint
}
