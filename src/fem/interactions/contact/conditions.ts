import { sizeOf } from '../../../mesh/mesh'
import { dot3, subtract, times, type Vec3 } from '../../../mesh/vec3'
import { RateTerm } from '../../assembly/rate-term'
import { unit } from '../../constraints/axes'
import { movingNode } from '../../elements/slender'
import { rotaryRecipe } from '../../frames/spin'
import type { Condition } from '../../model/condition'
import type { Discretization } from '../../model/discretization'
import type { Loading } from '../../model/loading'
import type { Interaction } from '../interaction'
import { addInteraction } from '../interactions'
import { ContactBarrier } from './barrier'
import { edgesOf, type Body, type Core, type Pair } from './bodies'
import { amongEdges, joinedAmong, type Candidates } from './candidates'
import { Rubbing } from './rubbing'
import { drawnBall, drawnObstacle } from './shapes'

export interface ContactOptions {
  readonly source: string
  /** The rods that may touch. */
  readonly where: string
  readonly friction: number
  /** Factors on that: forward, backward and sideways. */
  readonly anisotropy?: Vec3
  /** With 0 it is chosen from the size of the model and the duration of the motion. */
  readonly creep: number
  /** A factor on the modulus. */
  readonly stiffness: number
  readonly damping: number
  /** If it is given, a probe of this name reads the contact force. */
  readonly name: string
}

/** With the automatic creep, a stuck body moves by less than this share of the model's size in a whole motion. */
const CREEP = 1e-3

/** Rods against themselves and each other. */
export const rodContact = (options: ContactOptions): Condition => ({
  source: options.source,
  where: options.where,
  apply(discretization, loading) {
    const edges = edgesOf(discretization, options.where)
    for (const { nodes } of edges) for (const { node } of nodes) loading.guarded.add(node)
    addContact(
      discretization,
      loading,
      options,
      edges,
      amongEdges(edges, joinedAmong(edges, discretization.junctions.links)),
    )
  },
})

export interface Obstacle {
  readonly shape: 'plane' | 'sphere' | 'cylinder'
  readonly point: Vec3
  /** The normal of a plane, or the axis of a cylinder. */
  readonly direction: Vec3
  readonly radius: number
}

/** A fixed shape, which the selected rods and all balls touch. */
export function obstacle(options: ContactOptions, { shape, point, ...given }: Obstacle): Condition {
  const [{ source, where }, direction] = [
    options,
    shape === 'sphere' ? given.direction : unit('direction', given.direction),
  ]
  if (options.anisotropy?.some((factor) => factor < 0)) throw new Error('No factor of anisotropy may be below 0.')
  const along = (v: Vec3): Vec3 => times(direction, dot3(v, direction))
  const across = { plane: along, sphere: (v: Vec3): Vec3 => v, cylinder: (v: Vec3): Vec3 => subtract(v, along(v)) }[
    shape
  ]
  const core: Core = { point, across, normal: shape === 'plane' ? direction : undefined }
  const radius = shape === 'plane' ? 0 : given.radius
  const fixed: Body = { source, nodes: [], radius, length: 0, mass: 0, modulus: Infinity, core }
  return {
    source,
    where,
    apply(discretization, loading) {
      const edges = edgesOf(discretization, where)
      const pairs = [...edges, ...loading.balls].map((body): Pair => [body, fixed])
      const drawing = (): ReturnType<typeof drawnObstacle> =>
        drawnObstacle(discretization.mesh, shape, core, shape === 'sphere' ? [0, 0, 1] : direction, radius)
      addContact(discretization, loading, options, edges, () => pairs, drawing)
    },
  }
}

/** A solid ball that moves. If its centre is a node of the mesh, it is fixed to what is there. */
export function ball(options: ContactOptions, centre: Vec3, radius: number, mass: number): Condition {
  const { source, where } = options
  return {
    source,
    where,
    // Gravity and obstacles must find it.
    prevails: true,
    joint: {
      source,
      point: centre,
      connect({ junctions }, { node }) {
        if (junctions.framesAt(node).some(({ parametrization }) => parametrization.isComplete)) return
        junctions.attach({ source, node }, junctions.newFrame({ source, node }, junctions.stiffnessAt(node)))
      },
    },
    apply(discretization, loading) {
      const [edges, { junctions, sites }] = [edgesOf(discretization, where), discretization]
      const [{ node }] = sites.filter(({ joint }) => joint.source === source)
      const moving = movingNode(discretization, node, discretization.framesAt(node)[0])
      const modulus = edges.reduce((least, edge) => Math.min(least, edge.modulus), Infinity)
      const body: Body = { source, nodes: [moving], radius, length: radius, mass, modulus }
      const [others, areJoined] = [[...edges, ...loading.balls], joinedAmong([...edges, body], junctions.links)]
      const pairs = others.filter((other) => !areJoined(body, other)).map((other): Pair => [other, body])
      addContact(
        discretization,
        loading,
        options,
        edges,
        () => pairs,
        () => drawnBall(moving, radius),
      )

      const constants = [1, 0, 1, 0, 0, 1].map((unit) => unit * 0.4 * mass * radius ** 2)
      loading.balls.push(body)
      loading.masses.set(node, (loading.masses.get(node) ?? 0) + mass)
      loading.rotaryMasses.push(new RateTerm(rotaryRecipe(), [{ unknowns: moving.rotation, constants }]))
    },
  }
}

function addContact(
  { mesh, blocks }: Discretization,
  loading: Loading,
  { source, friction, anisotropy = [1, 1, 1], creep, stiffness, damping, name }: ContactOptions,
  edges: readonly Body[],
  candidates: Candidates,
  drawing?: Interaction['drawing'],
): void {
  const barrier = new ContactBarrier(candidates, ([a, b]) => stiffness * Math.min(a.modulus, b.modulus))
  addInteraction(loading, {
    source,
    barrier,
    drawing,
    atRest:
      friction > 0
        ? 'Friction acts only in a motion, so this equilibrium has none. Use analysis.transient, or set friction to 0.'
        : undefined,
    within({ slopes }, duration) {
      const law = { friction: times(anisotropy, friction), creep: creep || (CREEP * sizeOf(mesh)) / duration, damping }
      return new Rubbing(barrier, law, slopes[0])
    },
  })
  if (name) loading.addReader(name, { read: ({ values }) => barrier.pressAt(values) })
  for (const { nodes } of edges) for (const { node } of nodes) loading.tally.nodes.add(node)
  const flat = blocks.find((block) =>
    edges.some((edge) => edge.source === block.source && edge.nodes[0].rotation.length === 0),
  )
  if (flat) {
    const text = `"${flat.source}" touches as a round rod of the radius ${flat.radius} that cannot roll. What lies further from its axis passes through.`
    loading.diagnostics.push({ level: 'note', text, source })
  }
}
