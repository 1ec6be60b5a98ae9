import { node, type Params, type Sketch } from '../validate/sketch'

/* Small models that between them use every card of a deck. Lengths are in millimetres, and the material is steel. */

const CLAMP = ['ux', 'uy', 'uz', 'rx', 'ry', 'rz']
const support = (where: string, fix: string[] = CLAMP, more: Params = {}) =>
  node('condition.support', { where, fix, ...more })
const push = (where: string, force: number[], more: Params = {}) => node('load.point', { where, force, ...more })
const probesAt = (at: number[], axes: string = 'xyz'): Sketch =>
  Object.fromEntries([...axes].map((c) => [`u${c}`, node('probe.point', { name: `u${c}`, at, quantity: `u${c}` })]))

const model = node('model.assemble')
const linear = (at: number[], axes?: string): Sketch => ({
  model,
  ...probesAt(at, axes),
  linear: node('analysis.linear'),
})
const path = (at: number[], params: Params = {}, axes?: string): Sketch => ({
  model,
  ...probesAt(at, axes),
  solver: node('solver.newton'),
  path: node('analysis.path', params),
})
const modes: Sketch = { model, modes: node('analysis.vibration', { count: 3 }) }
const buckling: Sketch = { model, modes: node('analysis.buckling', { count: 2 }) }

const steel = { material: node('material.elastic') }
const plate = (material: Sketch = steel, params: Params = {}): Sketch => ({
  mesh: node('mesh.rectangle', { width: 100, height: 40, nx: 16, ny: 6 }),
  ...material,
  shell: node('element.shell', { thickness: 2, ...params }),
  root: support('left'),
})
const beam = (params: Params = { radius: 2 }): Sketch => ({
  mesh: node('mesh.curve', { x: '100*s', y: '0', z: '0', n: 32 }),
  ...steel,
  rod: node('element.rod', params),
  root: support('start'),
})
const block = (material: Sketch = steel, params: Params = {}): Sketch => ({
  mesh: node('mesh.box', { width: 40, height: 8, depth: 8, nx: 8, ny: 2, nz: 2 }),
  ...material,
  solid: node('element.solid', params),
  root: support('x == 0', ['ux', 'uy', 'uz']),
})
const slice = (params: Params, material: Sketch = steel): Sketch => ({
  mesh: node('mesh.surface', { x: '10 + 10*u', y: '20*v', z: '0', nu: 6, nv: 10 }),
  ...material,
  solid: node('element.solid', params),
  root: support('y == 0', ['ux', 'uy']),
})
const [CORNER, TIP, END, RIM] = [[100, 40, 0], [100, 0, 0], [40, 8, 8], [20, 20, 0]] // prettier-ignore
const edge = (force: number[], more: Params = {}) => node('load.edge', { where: 'right', force, ...more })
const traction = (force: number[]) => node('load.surface', { where: 'x == 40', force })
const follower = (where: string, pressure: number) => node('load.pressure', { where, pressure, follower: true })
const fibres = { material: node('material.orthotropic') }

// prettier-ignore
export const MODELS: Readonly<Record<string, Sketch>> = {
  'a follower pressure on a shell': { ...plate(), load: follower('all', 0.3), ...path(CORNER) },
  'an offset shell': { ...plate(steel, { offset: 0.7 }), load: edge([10, 0, 0]), ...linear(CORNER) },
  'a moment along an edge': { ...plate(), load: edge([0, 0, 0], { moment: [0, 5, 0] }), ...linear(CORNER) },
  'a turned ply': { ...plate(fibres, { direction: [1, 0.5, 0] }), load: edge([0, 0, 0.1]), ...linear(CORNER) },
  'a heated laminate': {
    ...plate({ ...fibres, stack: node('material.laminate', { angles: '0, 60, -30', symmetric: false }) }),
    heat: node('load.temperature', { change: 50 }), ...linear(CORNER),
  },
  'a shell that is warmer on top': { ...plate(), heat: node('load.temperature', { change: 20, difference: 10 }), ...linear(CORNER) },
  'a shell that yields': {
    ...plate({ material: node('material.plastic', { hardening: 20_000 }) }), root: support('left', ['ux', 'uy', 'uz']),
    far: support('right', ['uz']), load: node('load.pressure', { pressure: 0.22 }), ...path([50, 20, 0]),
  },
  'a plate on a foundation': {
    ...plate(), bed: node('condition.foundation', { stiffness: 0.05 }), load: edge([0, 0, 1]), ...linear(CORNER),
  },
  'a skew roller': {
    ...plate(), roller: support('right', ['uz'], { axes: 'rotated', xAxis: [1, 0, 1], zAxis: [-1, 0, 1] }),
    load: node('load.pressure', { pressure: 0.1 }), ...linear([70, 13, 0]),
  },
  'a weight with point masses': {
    ...plate(), mass: node('condition.mass', { where: 'near(100, 40, 0)', mass: 1e-4 }), weight: node('load.gravity'), ...linear(CORNER),
  },
  'the frequencies of a point mass': { ...beam(), mass: node('condition.mass', { where: 'end', mass: 2e-5 }), ...modes },
  'a spinning plate': { ...plate(), spin: node('load.centrifugal', { speed: 1000 }), ...linear(CORNER) },
  'a rigid body on a shell': {
    ...plate(), body: node('condition.rigid', { where: 'right', at: [130, 0, 0] }), load: push('x == 130', [0, 0, 20]), ...path([130, 0, 0]),
  },
  'frequencies under a load': {
    ...plate(), load: edge([20, 0, 0]), model, modes: node('analysis.vibration', { count: 2, lambda: 2 }),
  },
  'buckling after a constant load': { ...plate(), dead: edge([-15, 0, 0], { scaled: false }), load: edge([-1, 0, 0]), ...buckling },
  'buckling under a hundred times the load': { ...beam(), load: push('end', [-60_000, 0, 0]), ...buckling },
  'buckling by a drive': {
    ...plate(), drive: node('condition.displacement', { where: 'right', component: 'ux', value: -0.001 }), ...buckling,
  },
  'a tube': { ...beam({ section: 'tube', radius: 2, wall: 0.4 }), load: push('end', [0, 1, 2]), ...linear(TIP) },
  'a box': { ...beam({ section: 'box', width: 2, height: 5, wall: 0.3 }), load: push('end', [0, 1, 2]), ...linear(TIP) },
  'an offset rod': {
    ...beam({ section: 'rectangle', width: 2, height: 5, offset: [0, 1, 2] }), load: push('end', [100, 0, 1]), ...linear(TIP),
  },
  'a rod that is warmer on top': {
    ...beam({ section: 'rectangle', width: 2, height: 5 }), heat: node('load.temperature', { difference: 10 }), ...linear(TIP),
  },
  'a rod that is turned by 60°': {
    ...beam(), drive: node('condition.displacement', { where: 'end', component: 'rz', value: 60 }), ...path(TIP),
  },
  'a rotational spring': {
    ...beam(), spring: node('condition.spring', { where: 'end', stiffness: [0, 3, 0], rotational: [0, 0, 5e4] }),
    load: push('end', [0, 10, 0]), ...linear(TIP),
  },
  'a pin': {
    ...beam(), far: support('end'), pin: node('condition.hinge', { where: 'near(25, 0, 0)', axis: [0, 0, 1] }),
    load: push('near(50, 0, 0)', [0, 10, 10]), ...linear([50, 0, 0]),
  },
  'a stage that adds a support and releases a load': {
    ...beam(), load: push('end', [0, 100, 0]), ...path([50, 0, 0]),
    prop: support('end', ['uy']), second: push('near(50, 0, 0)', [0, 0, 50]),
    stage: node('model.stage', { release: 'load' }, { conditions: ['prop', 'second'] }), then: node('analysis.path'),
  },
  'a stage that releases a support': {
    ...beam(), prop: support('end', ['uy']), load: push('near(50, 0, 0)', [0, 200, 0]), ...path(TIP),
    second: push('end', [0, 0, 50]), stage: node('model.stage', { release: 'prop' }, { conditions: ['second'] }), then: node('analysis.path'),
  },
  'a stage that drives a free node': {
    ...beam(), load: push('end', [0, 100, 0]), ...path([50, 0, 0]),
    drive: node('condition.displacement', { where: 'end', component: 'uy', value: 5 }),
    stage: node('model.stage', {}, { conditions: ['drive'] }), then: node('analysis.path'),
  },
  'an axial spring': {
    mesh: node('mesh.lines', { points: '0, 0, 0, pins\n50, 0, 10\n100, 0, 0, pins', lines: '1, 2\n2, 3', n: 1 }),
    springs: node('element.spring', { stiffness: 10 }), pins: support('pins', ['ux', 'uy', 'uz']), plane: support('all', ['uy']),
    load: push('near(50, 0, 10)', [1, 0, 20]), ...path([50, 0, 10]),
  },
  'a follower pressure on bricks': { ...block(), load: follower('z == 8', 30), ...path(END) },
  'bricks with incompatible modes': { ...block(steel, { order: 'incompatible' }), load: traction([0, 1, 2]), ...linear(END) },
  'an anisotropic solid': {
    ...block({ material: node('material.anisotropic') }, { direction1: [1, 1, 0.3] }), load: traction([20, 1, 0]), ...linear(END),
  },
  'a coupling': {
    ...block(), link: node('condition.coupling', { where: 'x == 40', over: 'faces', at: [60, 0, 0] }),
    load: push('x == 60', [0, 10, 20], { moment: [300, 0, 0] }), ...linear(END),
  },
  'a rigid body on bricks': {
    ...block(), body: node('condition.rigid', { where: 'x == 40', at: [60, 0, 0] }), load: push('x == 60', [0, 0, 3000]), ...path([60, 0, 0]),
  },
  'a cycle with kinematic hardening': {
    ...slice({ plane: 'stress' }, { material: node('material.plastic', { hardening: 150_000, rule: 'kinematic' }) }),
    load: node('load.surface', { where: 'y == 20', force: [0, 300, 0] }), ...path(RIM, { further: '-1.1' }, 'xy'),
  },
  'a spinning ring': {
    ...slice({ plane: 'axisymmetric' }), spin: node('load.centrifugal', { speed: 1e4, axis: [0, 1, 0] }),
    load: node('load.pressure', { where: 'x == 10', pressure: 20 }), ...linear(RIM, 'xy'),
  },
  'Yeoh rubber in plane strain': {
    ...slice({ plane: 'strain' }, { material: node('material.rubber', { bulk: 50, yeoh2: 0.05, yeoh3: 0.01 }) }),
    load: follower('y == 20', -1), ...path(RIM, {}, 'xy'),
  },
  'Mooney rubber round an axis': {
    ...slice({ plane: 'axisymmetric' }, { material: node('material.rubber', { bulk: 50, mooney: 0.2 }) }),
    load: follower('x == 10', 0.3), ...path(RIM, {}, 'xy'),
  },
  'a rigid body in a plane': {
    ...slice({ plane: 'stress' }), body: node('condition.rigid', { where: 'y == 20', at: [15, 30, 0] }),
    load: push('y == 30', [10, 0, 0]), ...linear(RIM, 'xy'),
  },
}

const motion = (params: Params, wires = {}) => node('analysis.transient', params, wires)
const history = (conditions: string[], params: Params) => node('load.history', params, { conditions })
const modelOf = (...conditions: string[]) => node('model.assemble', {}, { conditions })
/** Both programs have these bricks, so a coarse mesh will do. Its first period is about 0.2 ms. */
const stub: Sketch = {
  ...block(steel, { order: 'linear', dilatation: 'pointwise' }),
  mesh: node('mesh.box', { width: 40, height: 8, depth: 8, nx: 6, ny: 1, nz: 1 }),
}
const watched: Sketch = { ...probesAt([40, 0, 0]), solver: node('solver.modified-newton') }

/** Likewise for the cards of a dynamic step. */
export const MOTIONS: Readonly<Record<string, Sketch>> = {
  'a motion under loads with their own histories, on top of a constant one': {
    ...stub,
    dead: push('near(40, 0, 0)', [0, 0, -100], { scaled: false }),
    plain: push('near(40, 0, 0)', [0, 50, 50]),
    pulsed: push('near(40, 0, 0)', [0, 0, 200]),
    pulse: history(['pulsed'], { factor: 't < 1e-4' }),
    pressure: node('load.pressure', { where: 'y == 0', pressure: 1, follower: true }),
    measured: history(['pressure'], { table: '0, 0\n1e-4, 1\n2e-4, -1', beyond: 'hold' }),
    damping: node('condition.damping', { mass: 1000, stiffness: 1e-6 }),
    model: modelOf('root', 'dead', 'plain', 'pulse', 'measured', 'damping'),
    ...watched,
    motion: motion({ duration: 3e-4, lambda: 'sin(2e4*t)' }),
  },
  'a motion from a starting spin, with dashpots': {
    ...stub,
    launch: node('condition.initial-velocity', { spin: [0, 20, 30] }),
    ground: node('condition.dashpot', { where: 'x == 40', damping: [0, 0.01, 0.003] }),
    strut: node('condition.damper', { where: 'near(0, 0, 8)', to: 'near(40, 0, 0)', damping: 0.2 }),
    model,
    ...watched,
    motion: motion({ duration: 3e-4, step: 1e-6 }),
  },
  'a motion of two parts, with a driven support': {
    ...stub,
    root: support('x == 0', ['ux', 'uy']),
    drive: node('condition.displacement', { where: 'x == 0', component: 'uz', value: 0.1 }),
    wave: history(['drive'], { factor: '1 - cos(1.5e4*t)' }),
    model: modelOf('root', 'wave'),
    ...watched,
    first: motion({ duration: 1.5e-4 }),
    second: motion({ duration: 1.5e-4 }, { from: ['first'] }),
  },
  'a motion after a stage lets go of a drive': {
    ...stub,
    pluck: node('condition.displacement', { where: 'x == 40', component: 'uz', value: 0.2 }),
    model,
    ...watched,
    path: node('analysis.path'),
    damping: node('condition.damping', { stiffness: 1e-6 }),
    stage: node('model.stage', { release: 'pluck' }, { conditions: ['damping'] }),
    motion: motion({ duration: 3e-4 }),
  },
  'a motion of a mass on two bars, under a sudden weight': {
    mesh: node('mesh.lines', { points: '0, 0, 0, feet\n100, 0, 20, apex\n200, 0, 0, feet', lines: '1, 2\n2, 3' }),
    ...steel,
    bars: node('element.truss', { area: 1 }),
    feet: support('feet', ['ux', 'uy', 'uz']),
    guide: support('apex', ['uy']),
    mass: node('condition.mass', { where: 'apex', mass: 1e-3 }),
    weight: node('load.gravity', { acceleration: [0, 0, -2e5] }),
    model,
    ...probesAt([100, 0, 20], 'z'),
    solver: node('solver.modified-newton'),
    motion: motion({ duration: 0.02 }),
  },
  'a motion from the end of a path, with a weight and shaking': {
    ...stub,
    weight: node('load.gravity', { acceleration: [0, 0, -1e7] }),
    ground: node('load.shaking', { direction: [0, 1, 1], acceleration: '1e7*cos(2e4*t)' }),
    model,
    ...watched,
    path: node('analysis.path'),
    motion: motion({ duration: 3e-4, lambda: 0.5 }, { from: ['path'] }),
  },
}
