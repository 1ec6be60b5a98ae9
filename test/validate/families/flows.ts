import { cutInto } from '../../mesh/simplex-meshes'
import { rounded, type Draw } from '../draw'
import { node, type SketchNode } from '../sketch'
import type { Family } from '../specimen'

/** A fluid and a speed that give a Reynolds number of 1 on `length`, so that λ is the Reynolds number. */
function drawFluid(draw: Draw): { length: number; speed: number; viscosity: number; material: SketchNode } {
  const [length, density, viscosity] = [draw.magnitude(1, 0.01), draw.magnitude(1, 1000), draw.magnitude(1, 1e-3)]
  const speed = rounded(viscosity / (density * length))
  return { length, speed, viscosity, material: node('material.fluid', { density, viscosity }) }
}

const drawWeighting = (draw: Draw) => ({ weighting: draw.pick(['galerkin', 'galerkin', 'petrov-galerkin']) })
const wall = (where: string): SketchNode => node('condition.wall', { where })
const moving = (where: string, ...velocity: (string | number)[]): SketchNode =>
  node('condition.velocity', { where, velocity })

export const cavity: Family = {
  name: 'cavity',
  traits: ['meshed'],
  generate(draw) {
    const { length, speed, material } = drawFluid(draw)
    const height = rounded(length * draw.real(1, 0.6))
    return {
      nodes: {
        mesh: node('mesh.rectangle', {
          width: length,
          height,
          nx: draw.integer(3, 5),
          ny: draw.integer(3, 5),
          grading: draw.real(1, 3),
        }),
        material,
        element: node('element.q9', drawWeighting(draw)),
        walls: wall('left or right or bottom'),
        lid: moving('top', speed, 0, 0),
      },
      size: length,
      points: [
        [0.47 * length, 0.28 * height, 0],
        [0.71 * length, 0.57 * height, 0],
      ],
      goal: { target: draw.real(20, 200) },
    }
  },
}

/** A channel with a hump on its floor, and an outlet. */
export const channel: Family = {
  name: 'channel',
  traits: ['meshed'],
  generate(draw) {
    const { length: height, speed, material } = drawFluid(draw)
    const length = rounded(height * draw.real(2, 4))
    const y = `${height}*(v + ${draw.real(0.1, 0.4)}*(1 - v)*sin(pi*u)^2)`
    return {
      nodes: {
        mesh: node('mesh.surface', { x: `${length}*u`, y, nu: draw.integer(4, 6), nv: draw.integer(2, 4) }),
        material,
        element: node('element.q9', drawWeighting(draw)),
        walls: wall('v0 or v1'),
        inlet: moving('u0', `${4 * speed}*y/${height}*(1 - y/${height})`, 0, 0),
      },
      size: length,
      points: [
        [0.47 * length, 0.63 * height, 0],
        [0.87 * length, 0.31 * height, 0],
      ],
      goal: { target: draw.real(10, 80) },
    }
  },
}

/** A cavity or a duct in space. */
export const box: Family = {
  name: 'box',
  traits: ['meshed'],
  generate(draw) {
    const { length, speed, material } = drawFluid(draw)
    const [height, depth] = [rounded(length * draw.real(1, 0.6)), rounded(length * draw.real(1, 0.6))]
    const conditions = draw.pick([
      { walls: wall('left or right or bottom or back or front'), lid: moving('top', speed, 0, 0.3 * speed) },
      { walls: wall('top or bottom or back or front'), inlet: moving('left', speed, 0, 0) },
    ])
    return {
      nodes: {
        mesh: node('mesh.box', { width: length, height, depth, nx: draw.integer(2, 3), ny: 2, nz: 2 }),
        material,
        element: node('element.hex27', drawWeighting(draw)),
        ...conditions,
      },
      size: length,
      points: [[0.43 * length, 0.61 * height, 0.37 * depth]],
      goal: { target: draw.real(10, 50) },
    }
  },
}

/** Poiseuille's flow between plates, which both elements represent exactly. Its drag on part of the walls is known. */
export const poiseuille: Family = {
  name: 'poiseuille',
  traits: ['reaction'],
  generate(draw) {
    const { length: height, speed, viscosity, material } = drawFluid(draw)
    const [width, nx, ny] = [rounded(height * draw.real(1, 4)), draw.integer(2, 4), draw.integer(1, 3)]
    const [cells, inSpace] = [draw.integer(nx, 1), draw.flag()]
    const [reach, depth] = [(width * cells) / nx, inSpace ? rounded(height * draw.real(1, 2)) : 1]
    const plane = { mesh: node('mesh.rectangle', { width, height, nx, ny }), material, element: node('element.q9') }
    const space = {
      mesh: node('mesh.box', { width, height, depth, nx, ny, nz: 1 }),
      material,
      element: node('element.hex27'),
      sides: node('condition.symmetry', { where: 'back or front', normal: 'z' }),
    }
    return {
      nodes: {
        ...(inSpace ? space : plane),
        walls: wall('top or bottom'),
        inlet: moving('left', `${4 * speed}*y/${height}*(1 - y/${height})`, 0, 0),
      },
      size: width,
      points: [[0.43 * width, 0.61 * height, 0]],
      goal: { target: draw.real(1, 30) },
      reaction: {
        where: `(top or bottom) and x <= ${reach}`,
        force: [(8 * viscosity * speed * reach * depth) / height, 0, 0],
      },
    }
  },
}

/** A family on a file of other cells. Among triangles or wedges, some of the grid's cells may stay whole. */
export const cutUp = (family: Family, name: string): Family => ({
  ...family,
  name: `${family.name}-${name}`,
  generate(draw) {
    const specimen = family.generate(draw)
    const shape =
      specimen.nodes.element.type === 'element.q9' ? 'triangle' : draw.pick(['tetrahedron', 'wedge'] as const)
    const isMixed = shape !== 'tetrahedron' && draw.flag()
    // Whole columns stay, so that the triangles of a wedge meet no hexahedron.
    const nx = Number(specimen.nodes.mesh.params?.nx ?? 3)
    return { ...specimen, nodes: cutInto(shape, specimen.nodes, (cell) => isMixed && cell % nx === 0) }
  },
})
