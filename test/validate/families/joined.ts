import { times, vec3 } from '../../../src/mesh/vec3'
import { rounded } from '../draw'
import { node } from '../sketch'
import type { Family } from '../specimen'
import { CLAMPED, drawElastic, drawSize, RODS, SHELLS, support } from './parts'

/** A strip of two shell elements, flat or kinked where they meet, and a rod that leaves its end in any direction. */
export const joined: Family = {
  name: 'joined',
  traits: ['meshed', 'reaction'],
  generate(draw) {
    const length = drawSize(draw)
    const [width, thickness] = [rounded(length / draw.real(4, 10)), rounded(length / draw.magnitude(50, 300))]
    const [rise, arm] = [draw.pick([0, 1]), vec3(times(draw.direction(), length).map(rounded))]
    const material = drawElastic(draw)
    const cells = { nu: draw.integer(3, 5), nv: draw.integer(1, 2) }
    const across = `${width}*(v - 0.5)`
    const force = vec3(
      times(draw.direction(), (material.young * width * thickness ** 3) / (3000 * length ** 2)).map(rounded),
    )
    const start = [2 * length, 0, rise * length]
    const [x, y, z] = start.map((from, k) => `${from} + (${arm[k]})*s`)
    return {
      nodes: {
        near: node('mesh.surface', { x: `${length}*u`, y: across, z: '0', ...cells }),
        far: node('mesh.surface', { x: `${length}*(1 + u)`, y: across, z: `${rise * length}*u`, ...cells }),
        curve: node('mesh.curve', { x, y, z, n: draw.integer(3, 6) }),
        mesh: node('mesh.merge'),
        material: node('material.elastic', material),
        first: node(draw.pick(SHELLS), { thickness, where: `x <= ${length}` }),
        second: node(draw.pick(SHELLS), { thickness, where: `x >= ${length}` }),
        rod: node(draw.pick(RODS), { radius: rounded(2 * thickness) }),
        root: support('u0 and x == 0', CLAMPED),
        load: node('load.point', { where: 'end', force }),
      },
      size: 3 * length,
      points: [vec3(start.map((from, k) => from + arm[k])), [length, 0, 0]],
      goal: { target: draw.real(0.5, 2) },
      reaction: { where: 'all', force },
    }
  },
}
