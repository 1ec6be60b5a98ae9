import { rounded } from '../draw'
import { node } from '../sketch'
import type { Family } from '../specimen'
import { CLAMPED, drawElastic, drawSize, PINNED, SHELLS, support } from './parts'

/** The fewest cells that an outline allows. */
const COARSE = { around: 16 }

/** A plate with a hole, a curved end and perhaps a region, bent until stretching carries much of the load. */
export const outlinePlate: Family = {
  name: 'outline-plate',
  traits: ['meshed', 'reaction'],
  generate(draw) {
    const a = drawSize(draw)
    const [b, arc] = [rounded(a * draw.real(1, 0.7)), draw.pick([0, 60, 150, -40])]
    const [x, y, radius] = [a * draw.real(0.35, 0.45), b * draw.real(0.5, 0.4), b * draw.real(0.15, 0.08)].map(rounded)
    const thickness = rounded(b / draw.magnitude(80, 1000))
    const material = drawElastic(draw)
    // DKT's facets cut off the arcs, so a pressure would have no total that holds for both shells.
    const thrust = rounded((10 * material.young * thickness ** 4) / b ** 3)
    // From the hole's centre out across the top. It has the same section as the rest, so only the mesh changes.
    const regions = arc > 0 ? `1, ${x}, ${y}\n1, ${x} + ${b}/4, 2*${b}\n1, ${x} - ${b}/2, 2*${b}` : ''
    return {
      nodes: {
        mesh: node('mesh.outline', {
          points: `0, 0\n${a}, 0, ${arc}\n${a}, ${b}\n0, ${b}`,
          holes: `${x}, ${y}, ${radius}`,
          regions,
          size: rounded(b / 4),
          ...COARSE,
        }),
        material: node('material.elastic', material),
        element: node(draw.pick(SHELLS), { thickness }),
        rim: support(
          draw.pick(['side1 or side2 or side3', 'bottom or top', 'holes or side2']),
          draw.pick([PINNED, CLAMPED]),
        ),
        load: node('load.edge', { where: 'left', force: [0, 0, -thrust] }),
      },
      size: a,
      points: [
        [0, 0.52 * b, 0],
        [0.68 * a, 0.7 * b, 0],
      ],
      goal: { until: 'u0z', target: -thickness * draw.real(0.5, 1.5) },
      reaction: { where: 'all', force: [0, 0, -thrust * b] },
    }
  },
}

/** A channel round a circle or a wedge. λ is the Reynolds number on its height. */
export const outlineChannel: Family = {
  name: 'outline-channel',
  traits: ['meshed'],
  generate(draw) {
    const length = draw.real(2, 3)
    const [x, y, r] = [draw.real(0.7, 1), draw.real(0.5, 0.4), draw.real(0.15, 0.1)]
    const obstacle = draw.pick([
      { holes: `${x}, ${y}, ${r}` },
      { cutouts: `1, ${x} - ${r}, ${y}\n1, ${x} + ${r}, ${y} - ${r}, 60\n1, ${x} + ${r}, ${y} + ${r}` },
    ])
    return {
      nodes: {
        mesh: node('mesh.outline', {
          points: `0, 0\n${length}, 0\n${length}, 1\n0, 1`,
          ...obstacle,
          size: 0.25,
          ...COARSE,
        }),
        material: node('material.fluid', { density: 1, viscosity: 1 }),
        element: node('element.q9'),
        walls: node('condition.wall', { where: 'bottom or top or holes' }),
        inlet: node('condition.velocity', { where: 'left', velocity: ['4*y*(1 - y)', 0, 0] }),
      },
      size: length,
      points: [
        [0.67 * length, 0.63, 0],
        [0.87 * length, 0.31, 0],
      ],
      goal: { target: draw.real(10, 60) },
    }
  },
}
