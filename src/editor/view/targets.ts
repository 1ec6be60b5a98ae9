import { primitivesOf, type Feature, type Features, type Kind } from '../../preview/picking/features'
import { centreOf } from '../../preview/picking/topology'
import { hitOn, pointAt, type Pixel, type Screen } from './screen'
import type { Shape } from './shape'

/** How many pixels the pointer may be from a corner and from an edge. */
const [CORNER_REACH, EDGE_REACH] = [9, 7]

/** A feature, and the point of the model at which to say what it is. */
export interface Target {
  readonly feature: Feature
  readonly point: readonly number[]
}

/** Finds the feature that the pointer is on, or that an arrow key leads to. Without a kind, any will do. */
export class Targets {
  readonly triangles: readonly number[]
  private readonly sharpSegments: readonly number[]
  private meshSegments?: readonly number[]

  constructor(
    readonly shape: Shape,
    readonly features: Features,
  ) {
    this.triangles = primitivesOf(features.facets).triangles
    this.sharpSegments = primitivesOf(features.sharpEdges).segments
  }

  under(screen: Screen, at: Pixel, kind?: Kind): Target | undefined {
    const { features } = this
    const surface = screen.surfaceAt(at)
    if (kind === undefined || kind === 'node') {
      const corner = screen.pointNear(at, features.corners, CORNER_REACH)
      if (corner !== undefined) return this.node(corner)
    }
    if (kind === 'node') {
      const near = screen.pointNear(at, features.nodes, 2 * CORNER_REACH)
      return this.node(near ?? (surface && screen.pointNear(at, features.nodes, Infinity)))
    }
    let hit = kind === 'face' ? surface : screen.segmentNear(at, this.sharpSegments, (kind ? 2 : 1) * EDGE_REACH)
    if (kind === 'edge') {
      hit ??= screen.segmentNear(at, (this.meshSegments ??= primitivesOf(features.meshEdges).segments), EDGE_REACH)
    } else hit ??= surface
    return hit && { feature: features.around(hit.corners[0]), point: pointAt(hit, this.shape.geometry.points) }
  }

  /** Nodes are walked by direction. Corners, edges and faces are few, so they are gone through in turn. */
  after(current: Feature | undefined, screen: Screen, direction: Pixel, kind?: Kind): Target | undefined {
    const { features } = this
    if (kind === 'node')
      return this.node(current ? screen.step(current.pieces[0][0], direction, features.nodes) : features.nodes.at(0))
    const list = (kind ? [kind] : (['edge', 'face', 'node'] as const)).flatMap((each) => features.all(each))
    const index = list.findIndex(({ pieces }) => current && centreOf(pieces[0]) === centreOf(current.pieces[0]))
    const by = direction[0] + direction[1]
    const feature = list.at((Math.max(index, by < 0 ? 0 : -1) + by) % list.length)
    return feature && { feature, point: this.middleOf(feature) }
  }

  private node(node: number | undefined): Target | undefined {
    return node === undefined ? undefined : { feature: this.features.node(node), point: this.pointOf(node) }
  }

  private pointOf(node: number): number[] {
    return pointAt(hitOn(node), this.shape.geometry.points)
  }

  /** The centre of the piece that is nearest to the mean of them all. */
  private middleOf({ pieces }: Feature): number[] {
    const centres = pieces.map((piece) => this.pointOf(centreOf(piece)))
    const mean = [0, 1, 2].map((c) => centres.reduce((sum, centre) => sum + centre[c], 0) / centres.length)
    const gap = (centre: number[]): number => Math.hypot(...centre.map((x, c) => x - mean[c]))
    return centres.reduce((best, centre) => (gap(centre) < gap(best) ? centre : best))
  }
}
