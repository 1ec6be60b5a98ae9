import { cellsOf } from '../../../src/mesh/mesh'
import type { Vec3 } from '../../../src/mesh/vec3'
import { rounded } from '../draw'
import { meshOf, withMeshFile } from '../mesh-file'
import { node } from '../sketch'
import type { Family } from '../specimen'
import { CLAMPED, drawElastic, drawSize, PINNED, pointLoad, SHELLS, support, symmetry, withTwin } from './parts'

/** A skew plate on distorted cells, bent until stretching carries much of the load. */
export const plate: Family = {
  name: 'plate',
  traits: ['meshed', 'reaction', 'twin'],
  generate(draw) {
    const a = drawSize(draw)
    const [b, skew] = [rounded(a * draw.real(1, 0.6)), rounded(a * draw.real(0, 0.3))]
    const thickness = rounded(b / draw.magnitude(80, 1000))
    const material = drawElastic(draw)
    const u = `(u + ${draw.real(0, 0.04)}*sin(2*pi*u)*sin(pi*v))`
    const centre: Vec3 = [(a + skew) / 2, b / 2, 0]
    const pressure = rounded((20 * material.young * thickness ** 4) / b ** 4)
    const total = pressure * a * b
    const specimen = {
      nodes: {
        mesh: node('mesh.surface', {
          x: `${a}*${u} + ${skew}*v`,
          y: `${b}*v`,
          nu: draw.pick([2, 4]),
          nv: draw.pick([2, 4]),
        }),
        material: node('material.elastic', material),
        element: node(draw.pick(SHELLS), { thickness }),
        rim: support(draw.pick(['u0 or u1 or v0 or v1', 'v0 or v1', 'u0 or v0 or v1']), draw.pick([PINNED, CLAMPED])),
        load: draw.pick([
          node('load.pressure', { pressure }),
          node('load.surface', { force: [0, 0, -pressure] }),
          pointLoad(centre, [0, 0, -total]),
        ]),
      },
      size: a,
      points: [centre, [0.3 * a + 0.4 * skew, 0.4 * b, 0] as const],
      goal: { until: 'u0z', target: -thickness * draw.real(0.5, 2.5) },
      reaction: { where: 'all', force: [0, 0, -total] as const },
    }
    return withTwin(specimen, SHELLS)
  },
}

/** A simply supported plate under thrust. At λ = 1 it carries the least buckling load of its width. */
export const compressedPlate: Family = {
  name: 'compressed-plate',
  traits: ['meshed', 'reaction', 'buckles'],
  generate(draw) {
    const height = drawSize(draw)
    const [width, thickness] = [rounded(height * draw.real(0.7, 2)), rounded(height / draw.magnitude(50, 1000))]
    const material = drawElastic(draw)
    const rigidity = (material.young * thickness ** 3) / (12 * (1 - material.poisson ** 2))
    const thrust = rounded((4 * Math.PI ** 2 * rigidity) / height ** 2)
    return {
      nodes: {
        mesh: node('mesh.rectangle', {
          width,
          height,
          nx: draw.integer(4, 6),
          ny: draw.integer(3, 4),
          grading: draw.real(1, 1.5),
        }),
        material: node('material.elastic', material),
        element: node(draw.pick(SHELLS), { thickness }),
        rim: support(draw.pick(['left or right or bottom or top', 'left or right or bottom']), ['uz']),
        left: support('left', ['ux']),
        bottom: support('bottom', ['uy']),
        load: node('load.edge', { where: 'right', force: [-thrust, 0, 0] }),
      },
      size: width,
      points: [
        [width, height / 2, 0],
        [0.4 * width, 0.4 * height, 0],
      ],
      goal: { target: draw.real(1.2, 2.5) },
      reaction: { where: 'all', force: [-thrust * height, 0, 0] },
    }
  },
}

/** A sheet or a tube that is free to contract, pulled to a strain of up to 2 %. */
export const pulledSheet: Family = {
  name: 'pulled-sheet',
  traits: ['meshed', 'tension'],
  generate(draw) {
    const length = drawSize(draw)
    const [width, thickness] = [rounded(length * draw.real(1, 0.2)), rounded(length / draw.magnitude(50, 5000))]
    const material = drawElastic(draw)
    const [across, along, isTube] = [draw.integer(2, 4), draw.integer(2, 5), draw.flag()]
    const sheet = {
      mesh: node('mesh.rectangle', { width, height: length, nx: across, ny: along }),
      root: support('bottom', ['uy', 'uz', 'rx']),
      side: symmetry('left', 'x'),
    }
    const tube = {
      mesh: node('mesh.cylinder', { radius: width, length, nAround: across + 2, nAlong: along }),
      root: symmetry('start', 'y'),
      crown: symmetry('from', 'x'),
      side: symmetry('to', 'z'),
    }
    return {
      nodes: {
        ...(isTube ? tube : sheet),
        material: node('material.elastic', material),
        element: node(draw.pick(SHELLS), { thickness }),
        load: node('load.edge', { where: isTube ? 'end' : 'top', force: [0, rounded(material.young * thickness), 0] }),
      },
      size: length,
      points: [[width, length, 0]],
      goal: { target: draw.magnitude(1e-4, 0.02) },
    }
  },
}

/** The halves of a nine-node cell, for each of its diagonals. */
// prettier-ignore
const HALVES = [
  [[0, 2, 8, 1, 5, 4], [0, 8, 6, 4, 7, 3]],
  [[0, 2, 6, 1, 4, 3], [2, 8, 6, 5, 7, 4]],
]

/** A family of shells on a file of triangles with random diagonals. */
export const onTriangles = (family: Family): Family => ({
  name: `${family.name}-triangles`,
  traits: family.traits.filter((trait) => trait !== 'twin'),
  generate(draw) {
    const specimen = family.generate(draw)
    const mesh = meshOf(specimen.nodes)
    const cells = cellsOf(mesh).flatMap((cell) => draw.pick(HALVES).map((half) => half.map((k) => cell[k])))
    return { ...specimen, nodes: withMeshFile(specimen.nodes, mesh, cells) }
  },
})
