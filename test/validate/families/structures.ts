import { times, vec3, type Vec3 } from '../../../src/mesh/vec3'
import { rounded, type Draw } from '../draw'
import { near } from '../frame'
import { node, type SketchNode } from '../sketch'
import type { Family } from '../specimen'
import { CLAMPED, CONTROLS, drawElastic, drawSize, PINNED, pointLoad, SHELLS, support } from './parts'

const table = (rows: readonly (readonly (number | string)[])[]): string => rows.map((row) => row.join(', ')).join('\n')

const linesOf = (
  points: readonly (readonly (number | string)[])[],
  lines: readonly (readonly (number | string)[])[],
  n: number,
): SketchNode => node('mesh.lines', { points: table(points), lines: table(lines), n })

/** Three to five points, unevenly round a circle in z = 0. */
function drawAnchors(draw: Draw, radius: number): Vec3[] {
  const count = draw.integer(3, 5)
  return Array.from({ length: count }, (_, k) => {
    const angle = (2 * Math.PI * (k + draw.real(0, 0.2))) / count
    return [rounded(radius * Math.cos(angle)), rounded(radius * Math.sin(angle)), 0]
  })
}

/** A shallow tent of bars that snaps through. */
export const tent: Family = {
  name: 'tent',
  traits: ['meshed', 'reaction'],
  generate(draw) {
    const [size, slope, material] = [drawSize(draw), draw.real(0.05, 0.2), drawElastic(draw)]
    const [anchors, apex, area] = [
      drawAnchors(draw, size),
      [0, 0, rounded(slope * size)] as const,
      rounded(1e-4 * size ** 2),
    ]
    const force = vec3(
      [draw.real(0, 0.5), draw.real(0, 0.5), -1].map((x) => rounded(x * material.young * area * slope ** 3)),
    )
    const control = draw.pick(CONTROLS)
    return {
      nodes: {
        mesh: linesOf(
          [apex, ...anchors.map((point) => [...point, 'pins'])],
          anchors.map((_, k) => [1, k + 2]),
          1,
        ),
        material: node('material.elastic', material),
        element: node('element.truss', {
          area,
          prestress: rounded(draw.real(0, 0.02) * material.young * area * slope ** 2),
        }),
        pins: support('pins', PINNED),
        load: pointLoad(apex, force),
      },
      size,
      points: [apex],
      goal: { target: draw.real(1.2, 3), control },
      reaction: { where: 'all', force },
    }
  },
}

/** A mast whose guys go slack one after another. */
export const mast: Family = {
  name: 'mast',
  traits: ['meshed', 'reaction'],
  generate(draw) {
    const [height, material] = [drawSize(draw), drawElastic(draw)]
    const [anchors, top] = [drawAnchors(draw, height * draw.real(0.5, 1)), [0, 0, height] as const]
    const [area, radius] = [rounded(1e-6 * height ** 2), rounded(height / draw.real(40, 80))]
    const pull = 1e-3 * material.young * area
    const force = vec3([draw.real(1, -1), draw.real(0.3, 1), 0].map((x) => rounded(x * pull)))
    const points = [top, [0, 0, 0, 'foot'], ...anchors.map((point) => [...point, 'pins'])]
    return {
      nodes: {
        mesh: linesOf(points, [[2, 1, 'mast'], ...anchors.map((_, k) => [1, k + 3, 'guys'])], draw.integer(2, 3)),
        material: node('material.elastic', material),
        element: node('element.rod', { radius, where: 'mast' }),
        guys: node('element.truss', {
          area,
          cable: true,
          prestress: rounded(draw.real(0.1, 0.5) * pull),
          where: 'guys',
        }),
        foot: support('foot', CLAMPED),
        pins: support('pins', PINNED),
        load: pointLoad(top, force),
      },
      size: height,
      points: [top],
      goal: { target: draw.real(1, 3) },
      reaction: { where: 'all', force },
    }
  },
}

/** A cantilever with a hinge or a ball joint to a second one at an angle, and a rigid arm that carries the load. */
export const hinged: Family = {
  name: 'hinged',
  traits: ['meshed', 'reaction'],
  generate(draw) {
    const [length, material] = [drawSize(draw), drawElastic(draw)]
    const radius = rounded(length / draw.magnitude(50, 300))
    const knee: Vec3 = [length, 0, 0]
    const [far, at] = [
      [length, length, 0],
      [1.2 * length, 0.5 * length, 0.1 * length],
    ].map((point) => vec3(point.map(rounded)))
    const force = vec3(times(draw.direction(), (material.young * radius ** 4) / length ** 2).map(rounded))
    return {
      nodes: {
        mesh: linesOf(
          [[0, 0, 0, 'roots'], knee, [...far, 'roots']],
          [
            [1, 2],
            [2, 3],
          ],
          4,
        ),
        material: node('material.elastic', material),
        // Members are not divided further, since the same cells read from a file would not be.
        element: node('element.rod', { radius, cellsPerMember: 4 }),
        roots: support('roots', CLAMPED),
        hinge: node('condition.hinge', { where: near(knee), axis: draw.flag() ? draw.direction() : [0, 0, 0] }),
        arm: node('condition.rigid', { where: near([length, length / 2, 0]), at }),
        load: pointLoad(at, force),
      },
      size: length,
      points: [knee, at],
      goal: { target: draw.real(1, 5) },
      reaction: { where: 'all', force },
    }
  },
}

/** A cantilever of two strips whose cells do not match, held by a tie. */
export const tied: Family = {
  name: 'tied',
  traits: ['meshed', 'reaction'],
  generate(draw) {
    const [length, material] = [drawSize(draw), drawElastic(draw)]
    const [width, thickness] = [rounded(length / draw.real(2, 5)), rounded(length / draw.magnitude(50, 300))]
    const force = vec3(
      times(draw.direction(), (material.young * width * thickness ** 3) / (400 * length ** 2)).map(rounded),
    )
    const strip = (from: number, nv: number): SketchNode =>
      node('mesh.surface', { x: `${length}*(${from} + u)`, y: `${width}*v`, z: '0', nu: draw.integer(3, 5), nv })
    const tip: Vec3 = [2 * length, 0, 0]
    return {
      nodes: {
        near: strip(0, 2),
        far: strip(1, draw.pick([3, 5])),
        mesh: node('mesh.merge'),
        material: node('material.elastic', material),
        first: node(draw.pick(SHELLS), { thickness, where: `x <= ${length}` }),
        second: node(draw.pick(SHELLS), { thickness, where: `x >= ${length}` }),
        root: support('x == 0', CLAMPED),
        tie: node('condition.tie', { where: `x == ${length}` }),
        load: pointLoad(tip, force),
      },
      size: 2 * length,
      points: [tip],
      goal: { target: draw.real(0.5, 2) },
      reaction: { where: 'all', force },
    }
  },
}
