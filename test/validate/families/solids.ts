import { rounded, type Draw } from '../draw'
import { node, type Params, type Sketch, type SketchNode } from '../sketch'
import { withCells, type Family } from '../specimen'
import { drawElastic, drawSize, PINNED, pointLoad, support } from './parts'

/** With its Young's modulus. One in two keeps its volume. */
function drawMaterial(draw: Draw): { material: SketchNode; young: number } {
  const { young, poisson } = drawElastic(draw)
  const material = draw.pick([
    node('material.elastic', { young, poisson }),
    node('material.rubber', { shear: rounded(young / 3), bulk: rounded(young * draw.magnitude(3, 1000)) }),
  ])
  return { material, young }
}

const drawPlane = (draw: Draw, thickness: number): SketchNode =>
  node('element.solid', { plane: draw.pick(['stress', 'strain']), thickness })

/** A tapered cantilever on skewed cells, bent far by a shear on its end. */
export const planeBeam: Family = {
  name: 'plane-beam',
  traits: ['meshed', 'reaction'],
  generate(draw) {
    const length = drawSize(draw)
    const [height, thickness] = [draw.real(12, 30), draw.real(5, 50)].map((ratio) => rounded(length / ratio))
    const [taper, { material, young }] = [draw.real(0, 0.5), drawMaterial(draw)]
    const shear = rounded((young * height ** 2) / (12 * length ** 2))
    const y = `${height}*v*(1 - ${taper}*u)`
    const x = `${length}*(u + ${draw.real(0, 0.2)}*u*(1 - u)*v)`
    return {
      nodes: {
        mesh: node('mesh.surface', { x, y, z: '0', nu: draw.integer(4, 10), nv: draw.integer(1, 2) }),
        material,
        element: drawPlane(draw, thickness),
        root: support('u0', PINNED),
        load: node('load.surface', { where: 'u1', force: [0, -shear, 0] }),
      },
      size: length,
      points: [
        [length, 0, 0],
        [0.6 * length, 0.3 * height, 0],
      ],
      goal: { until: 'u0y', target: -rounded(length * draw.real(0.1, 0.4)) },
      reaction: { where: 'u0', force: [0, -shear * thickness * height * (1 - taper), 0] },
    }
  },
}

/** A block that is bent and twisted by a force on a corner. */
export const block: Family = {
  name: 'solid-block',
  traits: ['meshed', 'reaction'],
  generate(draw) {
    const width = drawSize(draw)
    const [height, depth] = [draw.real(10, 20), draw.real(6, 10)].map((ratio) => rounded(width / ratio))
    const { material, young } = drawMaterial(draw)
    const force = rounded((young * depth * height ** 3) / (12 * width ** 2))
    const load = [0, -force, rounded(force * draw.real(0.1, 1))] as const
    return {
      nodes: {
        mesh: node('mesh.box', { width, height, depth, nx: draw.integer(3, 6), ny: 1, nz: draw.integer(1, 2) }),
        material,
        element: node('element.solid', { faceNodes: draw.flag() }),
        root: support('left', PINNED),
        load: pointLoad([width, height, 0], load),
      },
      size: width,
      points: [
        [width, 0, depth],
        [0.6 * width, 0.3 * height, 0.2 * depth],
      ],
      goal: { until: 'u0y', target: -rounded(width * draw.real(0.1, 0.3)) },
      reaction: { where: 'left', force: load },
    }
  },
}

/** A slender column in the plane. */
export const planeColumn: Family = {
  name: 'plane-column',
  traits: ['buckles'],
  generate(draw) {
    const width = drawSize(draw)
    const [height, { material, young }] = [rounded(width / draw.real(15, 60)), drawMaterial(draw)]
    return {
      nodes: {
        mesh: node('mesh.rectangle', { width, height, nx: draw.integer(4, 10), ny: draw.integer(1, 2) }),
        material,
        element: drawPlane(draw, height),
        root: support('left', PINNED),
        load: node('load.pressure', { where: 'right', pressure: rounded((young * (height / width) ** 2) / 5) }),
      },
      size: width,
      points: [[width, 0, 0]],
      goal: { target: 0.9 },
    }
  },
}

/** A thick ring of rubber that a pressure inside it widens by up to a half. */
export const rubberRing: Family = {
  name: 'rubber-ring',
  traits: [],
  generate(draw) {
    const [radius, shear] = [drawSize(draw), draw.magnitude(0.1, 1e6)]
    const [wall, height] = [draw.real(0.05, 1), draw.real(0.2, 1)].map((share) => rounded(share * radius))
    const cells = { nu: draw.integer(1, 3), nv: draw.integer(1, 3) }
    return {
      nodes: {
        mesh: node('mesh.surface', { x: `${radius} + ${wall}*u`, y: `${height}*v`, z: '0', ...cells }),
        material: node('material.rubber', { shear, bulk: rounded(shear * draw.magnitude(10, 1e4)) }),
        element: node('element.solid', { plane: 'axisymmetric' }),
        ends: support('v0 or v1', ['uy']),
        load: node('load.pressure', { where: 'u0', pressure: shear, follower: draw.flag() }),
      },
      size: radius + wall,
      points: [[radius, 0, 0]],
      goal: { until: 'u0x', target: rounded(radius * draw.real(0.1, 0.5)) },
    }
  },
}

/** The same bodies of the other elements, on cells enough for them. */
export const ofOtherElements = (family: Family): Family => ({
  ...family,
  name: `${family.name}-elements`,
  generate(draw) {
    const specimen = family.generate(draw)
    const kind = draw.pick<Params>([{ order: 'linear' }, { order: 'incompatible' }, { integration: 'reduced' }])
    const sketch = family.traits.includes('meshed') ? withElastic(specimen.nodes, draw) : specimen.nodes
    const nodes = withCells(sketch, (count) => Math.max(2, kind.order ? 2 * count : count))
    const element = node('element.solid', { ...nodes.element.params, ...kind, faceNodes: false })
    return { ...specimen, nodes: { ...nodes, element } }
  },
})

/** The rubber ring, with the constants of Mooney and Yeoh. */
export const stiffeningRing: Family = {
  ...rubberRing,
  name: 'stiffening-ring',
  generate(draw) {
    const specimen = rubberRing.generate(draw)
    const { params } = specimen.nodes.material
    const [mooney, yeoh2, yeoh3] = [0.4, 0.1, 0.02].map((most) => rounded(Number(params.shear) * draw.real(0, most)))
    const material = node('material.rubber', { ...params, mooney, yeoh2, yeoh3 })
    return { ...specimen, nodes: { ...specimen.nodes, material } }
  },
}

/** The block, whose outer half has fibres in a slanting direction and cells of any order. */
export const fibrousBlock: Family = {
  ...block,
  name: 'fibrous-block',
  generate(draw) {
    const specimen = block.generate(draw)
    const { mesh, material, element, ...conditions } = withElastic(specimen.nodes, draw)
    const modulus = (low: number, high: number): number => rounded(Number(material.params.young) * draw.real(low, high))
    const middle = specimen.size / 2
    const nodes = {
      mesh: node('mesh.box', { ...mesh.params, nx: 2 * draw.integer(2, 3) }),
      material,
      element: node('element.solid', { ...element.params, where: `x <= ${middle}` }),
      fibres: node('material.orthotropic', {
        ...{ young1: modulus(1, 2), young2: modulus(0.4, 1), young3: modulus(0.4, 1) },
        ...{ shear12: modulus(0.1, 0.4), shear13: modulus(0.1, 0.4), shear23: modulus(0.1, 0.4) },
        ...{ poisson12: draw.real(0, 0.3), poisson13: draw.real(0, 0.3), poisson23: draw.real(0, 0.3) },
      }),
      outer: node('element.solid', {
        where: `x >= ${middle}`,
        order: draw.pick(['quadratic', 'incompatible']),
        direction1: [1, draw.real(-1, 1), draw.real(-1, 1)],
      }),
    }
    return { ...specimen, nodes: { ...nodes, ...conditions } }
  },
}

/** Puts an elastic material of the same stiffness in the place of a rubber, so that the body can yield and expand. */
export function withElastic(nodes: Sketch, draw: Draw): Sketch {
  const { shear } = nodes.material.params
  if (!shear) return nodes
  return { ...nodes, material: node('material.elastic', { young: 3 * Number(shear), poisson: draw.real(0.4, 0.49) }) }
}
