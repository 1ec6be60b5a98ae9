import { cross, dot3, formatPoint, length3, type Vec3 } from '../../mesh/vec3'
import { ModelError } from '../model/model-error'

/** Prescribes the motion of a node along a unit direction, or its rotation about one. */
export interface Dirichlet {
  readonly direction: Vec3
  /** Per unit λ. */
  readonly value: number
  /** Whether the value counts from rest, wherever the earlier stages have left the node. */
  readonly isTotal?: boolean
  /** How far the earlier stages have driven it. */
  readonly reached?: number
  readonly source: string
  /** Whether later conditions give way to it, as they do to a wall. */
  readonly prevails?: boolean
  /** Another value that differs by less is the same. */
  readonly slack?: number
}

export const areParallel = (a: Vec3, b: Vec3): boolean => length3(cross(a, b)) < 1e-7

/** The prescribed translations of a model, or its prescribed rotations, by node. */
export class DirichletSet {
  readonly byNode = new Map<number, Dirichlet[]>()

  /** `letter` is u or r. */
  constructor(
    private readonly letter: string,
    private readonly placeOf: (node: number) => string,
  ) {}

  at(node: number): readonly Dirichlet[] {
    return this.byNode.get(node) ?? []
  }

  along(node: number, direction: Vec3): Dirichlet | undefined {
    return this.at(node).find((other) => areParallel(other.direction, direction))
  }

  get all(): Dirichlet[] {
    return [...this.byNode.values()].flat()
  }

  /** Refuses one that contradicts another. */
  add(node: number, dirichlet: Dirichlet): void {
    const { direction, value, source, slack = 0 } = dirichlet
    const other = this.along(node, direction)
    if (!other) return this.set(node, dirichlet)
    const known = other.value * Math.sign(dot3(other.direction, direction))
    if (Math.abs(known - value) <= Math.max(other.slack ?? 0, slack, 1e-9 * Math.abs(value))) return
    throw new ModelError(
      `"${other.source}" prescribes ${known + 0} and "${source}" prescribes ${value} for ` +
        `${this.describe(node, direction)}. Narrow the selection of one of them.`,
      source,
    )
  }

  /** Replaces any along the same direction. */
  set(node: number, dirichlet: Dirichlet): void {
    const others = this.at(node).filter(({ direction }) => !areParallel(direction, dirichlet.direction))
    this.byNode.set(node, [...others, dirichlet])
  }

  describe(node: number, direction: Vec3): string {
    const axis = direction.findIndex((value) => Math.abs(value) === 1)
    const name = axis < 0 ? ` along ${formatPoint(direction)}` : 'xyz'[axis]
    return `${this.letter}${name} at ${this.placeOf(node)}`
  }
}
