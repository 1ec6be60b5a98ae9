import { describe, expect, it } from 'vitest'
import { cutMesh } from '../mesh/simplex-meshes'
import { graphOf, last, solve } from '../support/analysis'

/** The force on each selection, along x and y. */
async function forces(model, selections, analysis = 'analysis.path') {
  const probes = selections.flatMap((where, k) =>
    ['x', 'y'].map((component) => [component + k, ['probe.force', { name: component + k, where, component }]]),
  )
  const entries = { ...model, model: ['model.assemble'], ...Object.fromEntries(probes) }
  const [run] = await solve(graphOf({ ...entries, anm: ['solver.anm'], analysis: [analysis] }))
  return selections.map((_, k) => [last(run, `x${k}`), last(run, `y${k}`)])
}

const closeTo = (rows, digits) => rows.map((row) => row.map((value) => expect.closeTo(value, digits)))

const fluid = ['material.fluid', { viscosity: 0.1 }]

const [rectangle, box] = [
  ['mesh.rectangle', { width: 2, nx: 4, ny: 2 }],
  ['mesh.box', { width: 2, nx: 4, ny: 2, nz: 1 }],
]
const inPlane = (mesh) => ({ mesh, fluid, flow: ['element.q9'] })
const inSpace = (mesh) => ({
  mesh,
  fluid,
  flow: ['element.hex27'],
  planes: ['condition.symmetry', { where: 'back or front', normal: 'z' }],
})
const everyThird = (cell) => cell % 3 === 0

describe.each([
  ['in the plane', inPlane(rectangle)],
  ['on triangles among quadrilaterals', inPlane(cutMesh('triangle', rectangle, everyThird))],
  ['in space', inSpace(box)],
  ['on wedges among hexahedra', inSpace(cutMesh('wedge', box, everyThird))],
  ['on tetrahedra', inSpace(cutMesh('tetrahedron', box))],
])('the force on a wall %s', (_, domain) => {
  it('is that of Poiseuille flow on any part, and at the inlet', async () => {
    const walls = ['condition.wall', { where: 'top or bottom' }]
    const inlet = ['condition.velocity', { where: 'left', velocity: ['4*y*(1 - y)', 0, 0] }]
    const places = ['top or bottom', 'top and x <= 0.5', 'bottom and x >= 1', 'left', 'left and y <= 0.5']
    // The shear on a wall is 0.4, and the pressure 0.8 (2 − x).
    // prettier-ignore
    const exact = [[1.6, 0], [0.2, 0.7], [0.4, -0.4], [-1.6, 0], [-0.8, 0.1]]
    expect(await forces({ ...domain, walls, inlet }, places)).toEqual(closeTo(exact, 7))
  })

  it('has the whole normal stress where the wall stretches', async () => {
    // In Stokes flow u = (x, −y) has no pressure, and σ = 2μ diag(1, −1).
    const rim = ['condition.velocity', { where: 'left or right or top or bottom', velocity: ['x', '-y', 0] }]
    const found = await forces({ ...domain, rim }, ['right', 'top and x <= 1', 'right or top'], 'analysis.linear')
    // prettier-ignore
    expect(found).toEqual(closeTo([[-0.2, 0], [0, 0.2], [-0.2, 0.4]], 7))
  })
})

describe('the force on part of a turning cylinder', () => {
  const annulus = {
    mesh: ['mesh.surface', { x: '(1 + u)*cos(2*pi*v)', y: '(1 + u)*sin(2*pi*v)', nu: 4, nv: 24 }],
    fluid,
    flow: ['element.q9'],
  }
  const turning = (where) => ['condition.velocity', { where, velocity: ['-4*y', '4*x', 0] }]

  it('has no shear when the fluid turns with it', async () => {
    const [[shear]] = await forces({ ...annulus, both: turning('u0 or u1') }, ['u0 and y >= 0'])
    // The cells cannot hold the quadratic pressure exactly. μ ∂u/∂n alone would give −0.8.
    expect(Math.abs(shear)).toBeLessThan(1e-3)
  })

  it('has the shear of Couette flow, and its parts add up to the whole', async () => {
    const model = { ...annulus, rotor: turning('u0'), stator: ['condition.wall', { where: 'u1' }] }
    const [upper, lower, whole] = await forces(model, ['u0 and y >= 0', 'u0 and y <= 0', 'u0'])
    // The shear 2 μ Ω R₂² / (R₂² − R₁²) acts over a chord of 2.
    expect(upper[0]).toBeCloseTo((2 * 2 * 0.1 * 4 * 4) / 3, 2)
    expect([upper.map((force, i) => force + lower[i])]).toEqual(closeTo([whole], 10))
  })
})
