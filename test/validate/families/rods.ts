import { times, vec3, type Vec3 } from '../../../src/mesh/vec3'
import { rounded, type Draw } from '../draw'
import { node, type Sketch } from '../sketch'
import type { Family } from '../specimen'
import { CLAMPED, CONTROLS, drawElastic, drawSize, PINNED, pointLoad, RODS, support, withTwin } from './parts'

interface Member {
  readonly nodes: Sketch
  /** EI / L² for bending in the plane z = 0. */
  readonly unitLoad: number
}

/** A rod in the plane z = 0, with a rectangular section that is `ratio` times as thick across that plane as in it. */
function drawMember(
  draw: Draw,
  length: number,
  height: number,
  ratio: number,
  types: readonly string[] = RODS,
): Member {
  const material = drawElastic(draw)
  const section = { section: 'rectangle', width: rounded(ratio * height), height: rounded(height), axis: [0, 0, 1] }
  return {
    nodes: { material: node('material.elastic', material), element: node(draw.pick(types), section) },
    unitLoad: rounded((material.young * section.width * section.height ** 3) / (12 * length ** 2)),
  }
}

const IN_PLANE = support('all', ['uz', 'rx', 'ry'])

/** A straight, curved or helical cantilever, bent far by a force at its tip. */
export const cantilever: Family = {
  name: 'cantilever',
  traits: ['meshed', 'reaction', 'twin'],
  generate(draw) {
    const length = drawSize(draw)
    const [turn, pitch] = [draw.real(0.01, 2), rounded(length * draw.real(0, 0.5))]
    const [bend, radius] = [rounded(length / turn), rounded(length / draw.magnitude(100, 2000))]
    const material = drawElastic(draw)
    const force = vec3(times(draw.direction(), (material.young * radius ** 4) / length ** 2).map(rounded))
    const specimen = {
      nodes: {
        mesh: node('mesh.curve', {
          x: `${bend}*sin(${turn}*s)`,
          y: `${bend}*(1 - cos(${turn}*s))`,
          z: `${pitch}*s`,
          n: draw.integer(4, 8),
        }),
        material: node('material.elastic', material),
        element: node(draw.pick(RODS), { radius }),
        root: support('start', CLAMPED),
        load: node('load.point', { where: 'end', force }),
      },
      size: length,
      points: [[bend * Math.sin(turn), bend * (1 - Math.cos(turn)), pitch] as const],
      goal: { target: draw.real(0.5, 5) },
      reaction: { where: 'all', force },
    }
    return withTwin(specimen, RODS)
  },
}

/** Euler's columns. Each has its buckling load at λ = 1. */
export const column: Family = {
  name: 'column',
  traits: ['meshed', 'reaction', 'buckles'],
  generate(draw) {
    const length = drawSize(draw)
    const { nodes, unitLoad } = drawMember(draw, length, length / draw.magnitude(40, 1000), draw.real(1.1, 3))
    const { foot, head, load } = draw.pick([
      { foot: CLAMPED, head: [], load: 2.47 },
      { foot: [...PINNED, 'rx'], head: ['uy', 'uz'], load: 9.87 },
      { foot: CLAMPED, head: ['uy', 'uz'], load: 20.2 },
      { foot: CLAMPED, head: CLAMPED.slice(1), load: 39.5 },
    ])
    const force: Vec3 = [-rounded(load * unitLoad), 0, 0]
    return {
      nodes: {
        mesh: node('mesh.curve', { x: `${length}*s`, n: draw.integer(4, 8) }),
        ...nodes,
        foot: support('start', foot),
        ...(head.length > 0 && { head: support('end', head) }),
        load: node('load.point', { where: 'end', force }),
      },
      size: length,
      points: [
        [length, 0, 0],
        [0.4 * length, 0, 0],
      ],
      goal: { target: draw.real(1.2, 3) },
      reaction: { where: 'all', force },
    }
  },
}

/** A deep, narrow cantilever that bends about its strong axis until it tips over, near λ = 1. */
export const narrowBeam: Family = {
  name: 'narrow-beam',
  traits: ['meshed', 'reaction', 'buckles'],
  generate(draw) {
    const [length, ratio] = [drawSize(draw), 1 / draw.real(12, 30)]
    const { nodes, unitLoad } = drawMember(draw, length, length / draw.real(10, 40), ratio)
    const force: Vec3 = [0, -rounded(5 * unitLoad * ratio ** 2), 0]
    return {
      nodes: {
        mesh: node('mesh.curve', { x: `${length}*s`, n: draw.integer(3, 8) }),
        ...nodes,
        root: support('start', CLAMPED),
        load: node('load.point', { where: 'end', force }),
      },
      size: length,
      points: [[length, 0, 0]],
      goal: { target: draw.real(1.3, 2) },
      reaction: { where: 'all', force },
    }
  },
}

/** A portal frame whose beam bends under its load before the frame sways. */
export const portal: Family = {
  name: 'portal',
  traits: ['meshed', 'reaction', 'buckles', 'twin'],
  generate(draw) {
    const height = drawSize(draw)
    const [span, n] = [rounded(height * draw.real(0.5, 1)), draw.integer(3, 5)]
    const { nodes, unitLoad } = drawMember(draw, height, height / draw.magnitude(50, 300), draw.real(3, 4))
    const { feet, load } = draw.pick([
      { feet: [...PINNED, 'rx', 'ry'], load: 2 },
      { feet: CLAMPED, load: 8 },
    ])
    const weight = rounded((2 * load * unitLoad) / span)
    const specimen = {
      nodes: {
        left: node('mesh.curve', { x: 0, y: `${height}*s`, n }),
        beam: node('mesh.curve', { x: `${span}*s`, y: height, n }),
        right: node('mesh.curve', { x: span, y: `${height}*s`, n }),
        mesh: node('mesh.merge'),
        ...nodes,
        feet: support('y == 0', feet),
        ...(draw.flag() && { plane: IN_PLANE }),
        load: node('load.edge', { where: `y == ${height}`, force: [0, -weight, 0] }),
      },
      size: height,
      points: [[span / 2, height, 0] as const, [0, height / 2, 0] as const],
      goal: { target: draw.real(1.1, 1.4) },
      reaction: { where: 'all', force: [0, -weight * span, 0] as const },
    }
    return withTwin(specimen, RODS)
  },
}

/** A bracket of two members with a walled section, an offset and a prestress, bent and twisted by a force at its tip. */
export const profiledFrame: Family = {
  name: 'profiled-frame',
  traits: ['meshed', 'reaction'],
  generate(draw) {
    const [length, material] = [drawSize(draw), drawElastic(draw)]
    const [arm, height] = [rounded(length * draw.real(0.3, 1)), rounded(length / draw.real(30, 80))]
    const [wall, n] = [rounded(height / draw.real(10, 16)), draw.integer(4, 6)]
    // The mirrored twin of a model has a mirrored section, so only those that are symmetric about axis 2 are drawn.
    const section = draw.pick(['tube', 'box', 'I', 'T'])
    const stiffness =
      material.young * wall * height * (section === 'I' || section === 'T' ? wall ** 2 : height ** 2 / 4)
    const force = vec3(times(draw.direction(), (0.1 * stiffness) / length ** 2).map(rounded))
    return {
      nodes: {
        first: node('mesh.curve', { x: `${length}*s`, n }),
        second: node('mesh.curve', { x: length, y: `${arm}*s`, n }),
        mesh: node('mesh.merge'),
        material: node('material.elastic', material),
        element: node('element.rod', {
          section,
          ...{ radius: height, height, width: rounded(height * draw.real(0.7, 1)), wall, web: wall, flange: wall },
          orientation: 'upright',
          offset: times(draw.direction(), height).map(rounded),
          prestress: draw.integer(0, 1) * rounded(stiffness / length ** 2),
        }),
        root: support('x == 0', CLAMPED),
        load: pointLoad([length, arm, 0], force),
      },
      size: length,
      points: [[length, arm, 0]],
      goal: { target: draw.real(0.5, 3) },
      reaction: { where: 'all', force },
    }
  },
}

/** A shallow arch that snaps through, under a load at or beside its crown. It must stretch to do so. */
export const arch: Family = {
  name: 'arch',
  traits: ['meshed', 'reaction'],
  generate(draw) {
    const span = drawSize(draw)
    const [rise, n] = [rounded(span * draw.real(0.02, 0.08)), draw.pick([6, 8, 10])]
    const { nodes, unitLoad } = drawMember(draw, span, rise / draw.real(0.8, 3), draw.real(1, 3), ['element.rod'])
    const s = 0.5 - draw.integer(0, 1) / n
    const at: Vec3 = [span * s, 4 * rise * s * (1 - s), 0]
    const force: Vec3 = [0, -rounded((50 * unitLoad * rise) / span), 0]
    return {
      nodes: {
        mesh: node('mesh.curve', { x: `${span}*s`, y: `${4 * rise}*s*(1 - s)`, n }),
        ...nodes,
        ends: support('start or end', draw.pick([PINNED, CLAMPED])),
        plane: IN_PLANE,
        load: pointLoad(at, force),
      },
      size: span,
      points: [at, [0.75 * span, 0.75 * rise, 0]],
      goal: { until: 'u0y', target: -rise * draw.real(1.5, 2.3), control: draw.pick(CONTROLS) },
      reaction: { where: 'all', force },
    }
  },
}

/** A ring that is clamped at one point and pushed or pulled at the opposite one. It may tip out of its plane. */
export const ring: Family = {
  name: 'ring',
  traits: ['meshed', 'reaction', 'twin'],
  generate(draw) {
    const radius = drawSize(draw)
    const { nodes, unitLoad } = drawMember(draw, radius, radius / draw.magnitude(30, 300), draw.real(2, 0.7))
    const force: Vec3 = [draw.pick([1, -1]) * unitLoad, 0, 0]
    const specimen = {
      nodes: {
        mesh: node('mesh.curve', { x: `${radius}*cos(2*pi*s)`, y: `${radius}*sin(2*pi*s)`, n: draw.pick([8, 10, 12]) }),
        ...nodes,
        root: support('start', CLAMPED),
        load: pointLoad([-radius, 0, 0], force),
      },
      size: 2 * radius,
      points: [[-radius, 0, 0] as const, [0, radius, 0] as const],
      goal: { target: draw.real(1, 4) },
      reaction: { where: 'all', force },
    }
    return withTwin(specimen, RODS)
  },
}

/** A straight wire, pulled to a strain of up to 1 %. */
export const wire: Family = {
  name: 'wire',
  traits: ['meshed', 'reaction', 'tension'],
  generate(draw) {
    const length = drawSize(draw)
    const [radius, material] = [rounded(length / draw.magnitude(50, 5000)), drawElastic(draw)]
    const force: Vec3 = [rounded(material.young * Math.PI * radius ** 2), 0, 0]
    return {
      nodes: {
        mesh: node('mesh.curve', { x: `${length}*s`, n: draw.integer(1, 10) }),
        material: node('material.elastic', material),
        element: node(draw.pick(RODS), { radius }),
        root: support('start', CLAMPED),
        load: node('load.point', { where: 'end', force }),
      },
      size: length,
      points: [[length, 0, 0]],
      goal: { target: draw.magnitude(1e-4, 0.01) },
      reaction: { where: 'all', force },
    }
  },
}

/** A cable that hangs between two pins. Its weight at λ = 1 strains it by about 0.1 %. */
export const cable: Family = {
  name: 'cable',
  traits: ['meshed', 'tension'],
  generate(draw) {
    const span = drawSize(draw)
    const [sag, radius] = [rounded(span * draw.real(0.03, 0.15)), rounded(span / draw.magnitude(300, 10_000))]
    const material = drawElastic(draw)
    return {
      nodes: {
        mesh: node('mesh.curve', { x: `${span}*s`, z: `${-4 * sag}*s*(1 - s)`, n: draw.integer(4, 12) }),
        material: node('material.elastic', {
          ...material,
          density: rounded((8e-4 * material.young * sag) / span ** 2),
        }),
        element: node(draw.pick(RODS), { radius }),
        ends: support('start or end', PINNED),
        spin: support('start', ['rx']),
        load: node('load.gravity', { acceleration: [0, 0, -10] }),
      },
      size: span,
      points: [
        [span / 2, 0, -sag],
        [span / 4, 0, -0.75 * sag],
      ],
      goal: { target: draw.magnitude(0.1, 2) },
    }
  },
}
