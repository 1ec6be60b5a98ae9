import type { Vec3 } from '../../../src/mesh/vec3'
import { rounded } from '../draw'
import { node } from '../sketch'
import type { Family } from '../specimen'
import {
  CLAMPED,
  CONTROLS,
  drawElastic,
  drawSize,
  PINNED,
  pointLoad,
  SHELLS,
  support,
  symmetry,
  withTwin,
} from './parts'

/**
 * A hinged cylindrical roof, whole or a quarter, pressed through its snap. It rises by up to `highest` thicknesses, and
 * from about 1.5 on it snaps back and bifurcates.
 */
export const roof = (highest: number): Family => ({
  name: 'roof',
  traits: ['meshed', 'reaction', 'twin'],
  generate(draw) {
    const [radius, degrees] = [10 * drawSize(draw), draw.real(4, 6.5)]
    const angle = (degrees * Math.PI) / 180
    const [rise, half] = [radius * (1 - Math.cos(angle)), rounded(radius * angle * draw.real(0.8, 1.1))]
    const thickness = rounded(rise / draw.real(0.8, highest))
    const material = drawElastic(draw)
    const isWhole = draw.flag()
    const crown: Vec3 = [0, isWhole ? half : 0, radius]
    const force = rounded((material.young * thickness ** 3) / radius)
    const whole = {
      mesh: node('mesh.cylinder', {
        radius,
        length: 2 * half,
        angleFrom: -degrees,
        angleTo: degrees,
        nAround: 4,
        nAlong: draw.pick([2, 4]),
      }),
      hinge: support('from or to', PINNED),
    }
    const quarter = {
      mesh: node('mesh.cylinder', {
        radius,
        length: half,
        angleTo: degrees,
        nAround: draw.integer(2, 4),
        nAlong: draw.integer(2, 3),
      }),
      hinge: support('to', PINNED),
      crown: symmetry('from', 'x'),
      middle: symmetry('start', 'y'),
    }
    const specimen = {
      nodes: {
        ...(isWhole ? whole : quarter),
        material: node('material.elastic', material),
        element: node(draw.pick(SHELLS), { thickness }),
        load: pointLoad(crown, [0, 0, -force]),
      },
      size: 2 * half,
      points: [crown, [radius * Math.sin(angle / 2), half / 2, radius * Math.cos(angle / 2)] as const],
      goal: { until: 'u0z', target: -rise * draw.real(1.5, 2.4), control: draw.pick(CONTROLS) },
      reaction: { where: 'all', force: [0, 0, -force] as const },
    }
    return withTwin(specimen, SHELLS)
  },
})

/** A shallow dome or saddle over a rectangle, under a pressure that may follow it. */
export const panel: Family = {
  name: 'panel',
  traits: ['meshed', 'twin'],
  generate(draw) {
    const a = drawSize(draw)
    const [b, rise] = [rounded(a * draw.real(0.9, 0.6)), rounded(a * draw.real(0.005, 0.015))]
    const [thickness, across] = [rounded(rise / draw.real(0.5, 2)), draw.real(1, -0.5)]
    const material = drawElastic(draw)
    const z = `${-4 * rise}*((u - 0.5)^2 + (${across})*(v - 0.5)^2)`
    const pressure = rounded((100 * material.young * thickness ** 3 * rise) / a ** 4)
    const specimen = {
      nodes: {
        mesh: node('mesh.surface', { x: `${a}*u`, y: `${b}*v`, z, nu: draw.integer(3, 4), nv: draw.integer(3, 4) }),
        material: node('material.elastic', material),
        element: node(draw.pick(SHELLS), { thickness }),
        rim: support('u0 or u1 or v0 or v1', draw.pick([PINNED, CLAMPED])),
        load: node('load.pressure', { pressure, follower: draw.flag() }),
      },
      size: a,
      points: [[a / 2, b / 2, 0] as const, [a / 4, b / 2, -rise / 4] as const],
      goal: { until: 'u0z', target: -rise * draw.real(1.5, 3) },
    }
    return withTwin(specimen, SHELLS)
  },
}

/** An eighth of an open cylinder that is pulled out or pinched. */
export const pinchedCylinder: Family = {
  name: 'pinched-cylinder',
  traits: ['meshed'],
  generate(draw) {
    const radius = drawSize(draw)
    const [length, thickness] = [rounded(radius * draw.real(0.5, 1.2)), rounded(radius / draw.magnitude(30, 300))]
    const material = drawElastic(draw)
    const [type, sign] = [draw.pick(SHELLS), draw.pick([1, -1])]
    const force = rounded((sign * material.young * thickness ** 3 * length) / radius ** 2)
    return {
      nodes: {
        mesh: node('mesh.cylinder', { radius, length, nAround: draw.integer(3, 6), nAlong: draw.integer(2, 3) }),
        material: node('material.elastic', material),
        element: node(type, { thickness }),
        crown: symmetry('from', 'x'),
        side: symmetry('to', 'z'),
        middle: symmetry('start', 'y'),
        load: pointLoad([0, 0, radius], [0, 0, force]),
      },
      size: radius,
      points: [
        [0, 0, radius],
        [radius, length, 0],
      ],
      goal: {
        until: 'u0z',
        target: sign * radius * (type === 'element.dkt' ? draw.real(0.02, 0.1) : draw.real(0.1, 0.5)),
      },
    }
  },
}

/**
 * A quarter of a cylinder under thrust, which is the classical load at λ = 1. With no Poisson effect the supported end
 * does not bend before buckling. A cell is at most as long as a half-wave of the axisymmetric mode, 1.7 √(R t).
 */
export const compressedCylinder: Family = {
  name: 'compressed-cylinder',
  traits: ['buckles'],
  generate(draw) {
    const radius = drawSize(draw)
    const thickness = rounded(radius / draw.magnitude(50, 150))
    const [{ young }, nAlong] = [drawElastic(draw), draw.integer(3, 4)]
    const length = rounded(nAlong * Math.sqrt(radius * thickness) * draw.real(0.5, 1))
    const thrust = rounded((young * thickness ** 2) / (radius * Math.sqrt(3)))
    return {
      nodes: {
        mesh: node('mesh.cylinder', { radius, length, nAround: draw.integer(5, 8), nAlong }),
        material: node('material.elastic', { young, poisson: 0 }),
        element: node(draw.pick(SHELLS), { thickness }),
        crown: symmetry('from', 'x'),
        side: symmetry('to', 'z'),
        middle: symmetry('start', 'y'),
        end: support('end', ['ux', 'uz']),
        load: node('load.edge', { where: 'end', force: [0, -thrust, 0] }),
      },
      size: radius,
      points: [
        [0, length, radius],
        [0, 0, radius],
      ],
      // Past its first limit point the path winds for thousands of steps.
      goal: { target: draw.real(0.8, 1.1), control: 'load' },
    }
  },
}

/** A cantilever of angle, channel or Z section, whose tip load bends and twists it. */
export const foldedSection: Family = {
  name: 'folded-section',
  traits: ['meshed', 'reaction'],
  generate(draw) {
    const web = drawSize(draw)
    const [flange, length] = [rounded(web * draw.real(0.5, 1)), rounded(web * draw.real(4, 8))]
    const thickness = rounded(web / draw.magnitude(15, 50))
    const material = drawElastic(draw)
    const lower = draw.pick([0, 1, -1])
    const walls = lower === 0 ? 2 : 3
    const y = `${flange}*(max(0, 1 - ${walls}*v) + (${lower})*max(0, ${walls}*v - 2))`
    const z = `${-web}*min(1, max(0, ${walls}*v - 1))`
    const tip: Vec3 = [length, 0, 0]
    const force: Vec3 = [0, 0, -rounded((material.young * thickness ** 3) / length)]
    return {
      nodes: {
        mesh: node('mesh.surface', { x: `${length}*u`, y, z, nu: draw.integer(3, 5), nv: walls * draw.integer(1, 2) }),
        material: node('material.elastic', material),
        element: node(draw.pick(SHELLS), { thickness }),
        root: support('u0', CLAMPED),
        load: pointLoad(tip, force),
      },
      size: length,
      points: [tip, [length, flange, 0]],
      goal: { until: 'u0z', target: -length * draw.real(0.01, 0.06) },
      reaction: { where: 'all', force },
    }
  },
}

/** A curved cantilever strip with no Poisson effect. It is a rod, which is its twin. */
export const strip: Family = {
  name: 'strip',
  traits: ['meshed', 'reaction', 'twin'],
  generate(draw) {
    const length = drawSize(draw)
    const [width, thickness] = [rounded(length / draw.real(8, 20)), rounded(length / draw.magnitude(100, 1000))]
    const [{ young }, type, cells] = [drawElastic(draw), draw.pick(SHELLS), draw.integer(3, 6)]
    const rise = rounded(length * draw.real(0, 0.3))
    const unit = (young * width * thickness ** 3) / (12 * length ** 2)
    const force: Vec3 = [rounded(unit * draw.real(0, -0.5)), 0, rounded(unit)]
    const common = {
      size: length,
      points: [[length, width / 2, rise] as const],
      goal: { target: type === 'element.dkt' ? draw.real(0.01, 0.04) : draw.real(0.5, 5) },
    }
    const material = node('material.elastic', { young, poisson: 0 })
    return {
      ...common,
      nodes: {
        mesh: node('mesh.surface', { x: `${length}*u`, y: `${width}*v`, z: `${rise}*u^2`, nu: cells, nv: 1 }),
        material,
        element: node(type, { thickness }),
        root: support('u0', CLAMPED),
        load: node('load.edge', { where: 'u1', force: force.map((total) => total / width) }),
      },
      reaction: { where: 'all', force },
      twin: {
        ...common,
        nodes: {
          mesh: node('mesh.curve', { x: `${length}*s`, y: width / 2, z: `${rise}*s^2`, n: cells }),
          material,
          element: node('element.rod', { section: 'rectangle', width, height: thickness }),
          root: support('start', CLAMPED),
          load: node('load.point', { where: 'end', force }),
        },
      },
    }
  },
}
