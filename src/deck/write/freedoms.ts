import { combineForms, formOf, type LinearForm } from '../../fem/dofs/linear-form'
import { displacement } from '../../fem/dofs/fields'
import { nodesOfElement } from '../../fem/elements/part'
import { rotationVector } from '../../fem/frames/rotation-vector'
import type { BlockPoint } from '../../fem/joints/incidence'
import type { Discretization } from '../../fem/model/discretization'
import { groupBy } from '../../graph/group-by'
import { nominalPointOf } from '../../mesh/mesh'
import { cross, dot3, unitAxis, type Vec3 } from '../../mesh/vec3'
import { row, rows } from './cards'
import type { DeckMesh } from './deck-mesh'

/** Where a node's three components of each kind start, among its six. */
export const [MOVES, TURNS] = [0, 3] as const
export type Kind = typeof MOVES | typeof TURNS

export const GLOBAL: readonly Vec3[] = [0, 1, 2].map(unitAxis)

/* A freedom is one of the six components of a deck's node, packed into one number. The forms here are of freedoms. */
export const freedomOf = (number: number, component: number): number => 6 * number + component
export const numberIn = (freedom: number): number => Math.floor(freedom / 6)
export const freedomText = (freedom: number): string => row(numberIn(freedom), (freedom % 6) + 1)

export const difference = (a: LinearForm, b: LinearForm): LinearForm => combineForms([1, -1], [a, b])

/** A node that turns. CalculiX keeps the rotation of a rigid body in the displacement of a second node. */
export interface Body {
  readonly reference: number
  readonly rotation: number
}

/** How the motions of a model read in the deck, and the equations between them. */
export class Freedoms {
  /** By number: the axes of a node, if they are not the global ones. */
  readonly axes = new Map<number, readonly Vec3[]>()
  /** By node: the rigid body that it moves with, and the one that it turns with. */
  readonly movesWith = new Map<number, Body>()
  readonly turnsWith = new Map<number, Body>()
  /** The numbers of the nodes whose rotations are in an equation. */
  readonly turned = new Set<number>()
  /** The nodes that a tie makes turn with others. */
  readonly following = new Set<number>()
  /** The bodies that turn in no step. */
  readonly stillBodies = new Set<Body>()
  /** Those that a step prescribes, or that a rigid body sets. No equation may be solved for them. */
  readonly taken = new Set<number>()
  /** Those of them that are driven, or held in some steps only. */
  readonly changing = new Set<number>()
  /** Those of added nodes that are held in every step. */
  readonly anchors = new Set<number>()
  /** The second nodes of bodies in a plane. They keep the turn about z in their first freedom, since they have no third. */
  private readonly spins = new Set<number>()
  private readonly equations: LinearForm[] = []
  private readonly handles = new Map<string, number>()
  private readonly motions = new Map<Discretization, Map<number, readonly [node: number, component: number]>>()

  constructor(private readonly mesh: DeckMesh) {}

  /** The component of a deck node's displacement or rotation along a vector. */
  at(number: number, kind: Kind, vector: Vec3): LinearForm {
    const axes = this.axes.get(number) ?? (this.spins.has(number) ? [2, 0, 1].map(unitAxis) : GLOBAL)
    const shares = axes.map((axis) => dot3(axis, vector))
    const least = 1e-9 * Math.hypot(...shares)
    return new Map(
      shares.flatMap((share, c) => (Math.abs(share) > least ? [[freedomOf(number, kind + c), share]] : [])),
    )
  }

  /** The same for a node of the model. One that the deck lacks is interpolated. */
  of(node: number, kind: Kind, vector: Vec3): LinearForm {
    const body = this.turnsWith.get(node)
    if (body && kind === TURNS) return this.at(body.rotation, MOVES, vector)
    if (this.mesh.has(node)) return this.at(this.mesh.numberOf(node), kind, vector)
    return this.within(this.mesh.standIn.locate(nominalPointOf(this.mesh.standIn.mesh, node))[0], kind, vector)
  }

  /** The same for a point of an element. */
  within({ block, element, xi }: BlockPoint, kind: Kind, vector: Vec3): LinearForm {
    const weights = block.interpolation.evaluate(xi).values.map((value) => (Math.abs(value) < 1e-8 ? 0 : value))
    const forms = Array.from(nodesOfElement(block, element), (node) => this.of(node, kind, vector))
    return combineForms(weights, forms)
  }

  /** The number of the node at a place. A place between nodes gets one that follows them. */
  numberAt(place: Vec3): number {
    const { standIn } = this.mesh
    const [location] = standIn.locate(place)
    const { block, element, xi, point } = location
    const own = block.interpolation.evaluate(xi).values.findIndex((value) => Math.abs(value - 1) < 1e-6)
    if (own >= 0) return this.mesh.numberOf(nodesOfElement(block, element)[own])
    const number = this.mesh.addNode(point)
    for (const axis of GLOBAL.slice(0, standIn.isPlane ? 2 : 3))
      this.equate(difference(this.at(number, MOVES, axis), this.within(location, MOVES, axis)))
    return number
  }

  /** The nodes whose RF is the force on this one. The reference node of a rigid body has none of its own. */
  bearersOf(number: number): number[] {
    const members = [...this.movesWith].flatMap(([node, { reference }]) =>
      reference === number && this.mesh.has(node) ? this.mesh.numberOf(node) : [],
    )
    return members.length > 1 ? members.filter((member) => member !== number) : [number]
  }

  addBody(reference: number): Body {
    const rotation = this.mesh.addNode(this.mesh.pointOf(reference))
    if (this.mesh.standIn.isPlane) this.spins.add(rotation)
    return { reference, rotation }
  }

  /** The displacement of a point of a body, while the body turns little. */
  onBody({ reference, rotation }: Body, arm: Vec3, vector: Vec3): LinearForm {
    return combineForms([1, 1], [this.at(reference, MOVES, vector), this.at(rotation, MOVES, cross(arm, vector))])
  }

  /** A form of the displacements and rotation vectors of a discretization. */
  translate(discretization: Discretization, form: LinearForm): LinearForm {
    const motions = this.motionsOf(discretization)
    const forms = [...form.keys()].map((unknown) => {
      const motion = motions.get(unknown)
      if (!motion) throw new Error('This acts on an unknown that a deck does not have. Remove it.')
      const [node, component] = motion
      return this.of(node, component < 3 ? MOVES : TURNS, GLOBAL[component % 3])
    })
    return combineForms([...form.values()], forms)
  }

  /** Keeps a form at zero. Its first freedom is eliminated, if that is possible. */
  equate(form: LinearForm): void {
    if (form.size > 0) this.equations.push(form)
    for (const freedom of form.keys()) if (freedom % 6 >= TURNS) this.turned.add(numberIn(freedom))
  }

  /** The displacement along x of a new node that follows the form, so that it can be held or carry a spring. */
  handle(form: LinearForm): number {
    const key = [...form].map((term) => row(...term)).join()
    const known = this.handles.get(key)
    if (known !== undefined) return known
    const [first] = form.keys()
    const freedom = freedomOf(this.mesh.addNode(this.mesh.pointOf(numberIn(first))), 0)
    this.handles.set(key, freedom)
    this.equate(difference(formOf(freedom), form))
    return freedom
  }

  transformLines(): string[] {
    const groups = groupBy(this.axes, ([, [x, y]]) => row(...[...x, ...y].map((c) => Number(c.toFixed(12)))))
    return [...groups].flatMap(([axes, nodes]) => {
      const numbers = nodes.map(([number]) => number)
      return [`*TRANSFORM, NSET=${this.mesh.addSet('NSET', 'axes', numbers)}, TYPE=R`, axes]
    })
  }

  /** Each equation eliminates a freedom that no other does. One that has none left repeats others or the supports, and is dropped. */
  equationLines(onConflict: () => void): string[] {
    const solved = new Map<number, LinearForm>()
    const lines = this.equations.flatMap((given) => {
      const form = this.pivotOf(given, solved) === undefined ? substituted(given, solved) : given
      const pivot = this.pivotOf(form, solved)
      if (pivot === undefined && [...form.keys()].some((freedom) => this.changing.has(freedom))) onConflict()
      if (pivot === undefined) return []
      solved.set(pivot, form)
      const terms = [...form].sort(([a], [b]) => Number(b === pivot) - Number(a === pivot))
      const texts = terms.map(([freedom, factor]) => row(freedomText(freedom), factor))
      return [String(terms.length), ...rows(texts, 3)]
    })
    return lines.length > 0 ? ['*EQUATION', ...lines] : []
  }

  private pivotOf(form: LinearForm, solved: ReadonlyMap<number, LinearForm>): number | undefined {
    const free = [...form].filter(([freedom]) => !this.taken.has(freedom) && !solved.has(freedom))
    const largest = free.reduce((most, [, factor]) => Math.max(most, Math.abs(factor)), 0)
    const fit = free.filter(([, factor]) => Math.abs(factor) >= largest / 100).map(([freedom]) => freedom)
    // A support in a node's own axes is an equation too, which may have taken the freedom that this one would.
    return fit.find((freedom) => !this.axes.has(numberIn(freedom))) ?? fit.at(0)
  }

  private motionsOf(discretization: Discretization): ReadonlyMap<number, readonly [number, number]> {
    const known = this.motions.get(discretization)
    if (known) return known
    const motions = new Map<number, readonly [number, number]>()
    for (const node of discretization.active)
      for (let c = 0; c < 6; c++)
        motions.set(discretization.dofs.find(c < 3 ? displacement : rotationVector.field, node, c % 3), [node, c])
    this.motions.set(discretization, motions)
    return motions
  }
}

/** Without the freedoms that earlier equations have eliminated. */
function substituted(form: LinearForm, solved: ReadonlyMap<number, LinearForm>): LinearForm {
  let rest = form
  for (let round = 0; round <= solved.size; round++) {
    const [freedom, factor] = [...rest].find(([each]) => solved.has(each)) ?? []
    const equation = solved.get(freedom ?? -1)
    if (!equation || freedom === undefined || factor === undefined) break
    rest = combineForms([1, -factor / (equation.get(freedom) ?? 1)], [rest, equation])
  }
  return rest
}
