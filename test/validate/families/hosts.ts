import { node, type Params, type Sketch } from '../sketch'
import type { Family } from '../specimen'
import { CLAMPED, support } from './parts'

/* One mild model of each kind, of unit size, with a side at x = 0 and one at x = 1. */

const solid = (mesh: Sketch, element: string, section: Params): Sketch => ({
  ...mesh,
  material: node('material.elastic'),
  element: node(element, section),
  root: support('x == 0', CLAMPED),
  load: node('load.point', { where: 'x == 1', force: [-0.02, 0, -0.01] }),
})

const fluid = (mesh: Sketch, element: string): Sketch => ({
  ...mesh,
  material: node('material.fluid', { viscosity: 0.1 }),
  element: node(element),
  floor: node('condition.wall', { where: 'y == 0' }),
  load: node('condition.velocity', { where: 'x == 0', velocity: ['y', 0, 0] }),
})

const square = { mesh: node('mesh.rectangle', { nx: 2, ny: 2 }) }
const line = { mesh: node('mesh.curve', { n: 3 }) }

const MESHED: Record<string, Sketch> = {
  dkt: solid(square, 'element.dkt', { thickness: 0.05 }),
  shell: solid(square, 'element.shell', { thickness: 0.05 }),
  rod: solid(line, 'element.rod', { radius: 0.05 }),
  'segment-rod': solid(line, 'element.segment-rod', { radius: 0.05 }),
  'discrete-rod': solid(line, 'element.discrete-rod', { radius: 0.05 }),
  truss: {
    ...solid(line, 'element.truss', { area: 0.01, prestress: 0.1 }),
    anchor: support('x == 1', ['ux', 'uy', 'uz']),
    // With more sag, a second load would only pull, and leave nothing to buckle.
    load: node('load.point', { where: 'near(0.7, 0, 0)', force: [-0.02, 0, -0.0002] }),
  },
  solid: solid({ mesh: node('mesh.box', { nx: 2, ny: 1, nz: 1 }) }, 'element.solid', {}),
  'first-order-solid': solid({ mesh: node('mesh.box', { nx: 2, ny: 2, nz: 1 }) }, 'element.solid', {
    order: 'incompatible',
  }),
  'plane-solid': {
    ...solid(square, 'element.solid', { plane: 'stress', thickness: 0.05 }),
    load: node('load.point', { where: 'x == 1', force: [-0.02, -0.01, 0] }),
  },
  q9: fluid(square, 'element.q9'),
  hex27: fluid({ mesh: node('mesh.box', { nx: 2, ny: 2, nz: 1 }) }, 'element.hex27'),
}

/** The same load again, in a stage that starts where the first path ends. */
const staged = (nodes: Sketch): Sketch => ({
  ...nodes,
  model: node('model.assemble'),
  anm: node('solver.anm'),
  first: node('analysis.path', { maxSteps: 30 }),
  again: nodes.load,
  stage: node('model.stage', {}, { conditions: ['again'] }),
})

function host(name: string, nodes: Sketch): Family {
  const points = 'mesh' in nodes ? [[0.8, 0, 0] as const] : []
  return { name: `${name}-host`, traits: ['host'], generate: () => ({ nodes, size: 1, points, goal: { target: 1 } }) }
}

export const hosts: readonly Family[] = [
  ...Object.entries(MESHED).flatMap(([name, nodes]) => [host(name, nodes), host(`${name}-stage`, staged(nodes))]),
  ...['shell', 'rod', 'plane-solid', 'q9'].map((name): Family => ({
    ...host(`${name}-motion`, MESHED[name]),
    traits: ['host', 'moves'],
  })),
  host('equations-motion', { model: node('model.equations', { equations: "u'' + u + u^3 - lambda" }) }),
  host('equations', { model: node('model.equations', { equations: 'u + u^3 - lambda' }) }),
  host('column', { model: node('model.column', { elements: 8 }) }),
]
