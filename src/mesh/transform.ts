import { nodeCount, nominalMesh, pointOf, sizeOf, withImperfection, type Mesh } from './mesh'
import { nodeNormals } from './normals'
import { reverseCells } from './orient'
import { add, cross, dot3, formatPoint, length3, normalize, subtract, times, vec3, type Vec3 } from './vec3'

export interface Placement {
  readonly scale: Vec3
  readonly axis: Vec3
  /** In degrees. */
  readonly angle: number
  /** What scaling and turning leave in place. */
  readonly centre: Vec3
  readonly translation: Vec3
}

type ScalarField = (x: number, y: number, z: number) => number

function movedPoints(mesh: Mesh, move: (point: Vec3, node: number) => Vec3): Float64Array {
  const points = new Float64Array(mesh.points.length)
  for (let node = 0; node < nodeCount(mesh); node++) {
    const moved = move(pointOf(mesh, node), node)
    if (!moved.every(Number.isFinite)) {
      throw new Error(`The node at ${formatPoint(pointOf(mesh, node))} gets no finite place. Check the values there.`)
    }
    points.set(moved, 3 * node)
  }
  return points
}

/** Moves the mesh as a whole, so its shape from before an imperfection goes with it. */
function moveNodes(mesh: Mesh, move: (point: Vec3) => Vec3): Mesh {
  return {
    ...mesh,
    points: movedPoints(mesh, move),
    ...(mesh.nominal && { nominal: movedPoints(nominalMesh(mesh), move) }),
  }
}

/** Rodrigues' formula. */
export function rotateAbout(axis: Vec3, degrees: number, arm: Vec3): Vec3 {
  const [unit, angle] = [normalize(axis), (degrees * Math.PI) / 180]
  const along = times(unit, dot3(unit, arm) * (1 - Math.cos(angle)))
  return add(add(times(arm, Math.cos(angle)), times(cross(unit, arm), Math.sin(angle))), along)
}

/** Scales, then turns, then shifts. A reflection reverses the cells, so that an outward normal stays outward. */
export function transformMesh(mesh: Mesh, { scale, axis, angle, centre, translation }: Placement): Mesh {
  if (scale.includes(0)) throw new Error('A scale of 0 would flatten the mesh. Use 1 to leave a direction as it is.')
  if (length3(axis) === 0) throw new Error('The axis has no direction. Give one, such as 0, 0, 1.')
  const moved = moveNodes(mesh, (point) => {
    const arm = vec3(subtract(point, centre).map((value, i) => value * scale[i]))
    return add(add(rotateAbout(axis, angle, arm), centre), translation)
  })
  const reflects = scale.filter((factor) => factor < 0).length % 2 === 1
  return reflects ? reverseCells(moved, mesh.cellLabels.keys()) : moved
}

/** The image in the plane where coordinate `axis` equals `at`. */
export function mirrorMesh(mesh: Mesh, axis: number, at: number): Mesh {
  const reflected = (points: Float64Array): Float64Array => {
    const images = points.slice()
    for (let i = axis; i < images.length; i += 3) images[i] = 2 * at - images[i]
    return images
  }
  const image = { ...mesh, points: reflected(mesh.points), ...(mesh.nominal && { nominal: reflected(mesh.nominal) }) }
  if (!Number.isFinite(sizeOf(image))) throw new Error('The image gets no finite place. Put the plane near the mesh.')
  return reverseCells(image, mesh.cellLabels.keys())
}

/** Moves each node by the three `displacement`s along x, y and z, and by `normal` along the surface's normal. */
export function displaceMesh(mesh: Mesh, displacement: readonly ScalarField[], normal: ScalarField): Mesh {
  let normals: readonly Vec3[] | undefined
  const points = movedPoints(mesh, (point, node) => {
    const shifted = add(point, vec3(displacement.map((component) => component(...point))))
    const height = normal(...point)
    return height === 0 ? shifted : add(shifted, times((normals ??= nodeNormals(mesh))[node], height))
  })
  return withImperfection(mesh, points)
}
