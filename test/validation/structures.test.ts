import { expect, it } from 'vitest'
import { ALL, example, expectWithin, FOUR_SOLVERS, graphOf, last } from '../support/analysis'
import { forceOn, linesOf, near, probesOf, solveCleanly, support } from '../support/frames'

/** An example with more nodes, each wired to an input of its analysis. */
function extended(graph, entries) {
  const added = graphOf(entries).nodes
  const socketOf = ({ type }) => type.split('.')[0]
  const wires = added.map((node) => ({ from: `${node.id}.${socketOf(node)}`, to: `path.${socketOf(node)}s` }))
  return { ...graph, nodes: [...graph.nodes, ...added], connections: [...graph.connections, ...wires] }
}
const OTHER_SOLVERS = { ...FOUR_SOLVERS, anm: undefined }

// The dome of Hangai and Kawamata (1972), with the limits of an independent bar program.
it('snaps the star dome through at the published loads, by every solver', async () => {
  for (const { events } of await solveCleanly(extended(example('star-dome'), OTHER_SOLVERS))) {
    expect(events.map(({ kind }) => kind)).toEqual(['limit', 'limit'])
    ;[3.15655, -2.76].forEach((lambda, k) => expectWithin(events[k].lambda, lambda, 1e-5))
    ;[0.7684, 3.0278].forEach((w, k) => expectWithin(events[k].probes.w, w, 1e-3))
  }
})

// Lee, Manuel and Rossow (1968).
it('takes Lee’s frame over its limit load and back, by every solver', async () => {
  const graph = graphOf({
    mesh: linesOf(
      [
        [0, 0, 0],
        [0, 120, 0],
        [24, 120, 0],
        [120, 120, 0],
      ],
      [
        [1, 2],
        [2, 3],
        [3, 4],
      ],
      4,
    ),
    material: ['material.elastic', { young: 720, poisson: 0.3 }],
    rod: ['element.rod', { section: 'rectangle', width: 3, height: 2, axis: [0, 0, 1], orientation: 'carried' }],
    pins: support('y == 0 or x == 120'),
    plane: support('all', ['uz', 'rx', 'ry']),
    load: ['load.point', { where: near([24, 120, 0]), force: [0, -1, 0] }],
    model: ['model.assemble'],
    ...probesOf({ u: ['ux', [24, 120, 0]], v: ['uy', [24, 120, 0]] }),
    ...FOUR_SOLVERS,
    path: ['analysis.path', { until: 'u', target: 85 }],
  })
  for (const { events, path } of await solveCleanly(graph)) {
    expectWithin(events[0].lambda, 1.856, 0.005)
    const deepest = Math.min(
      ...path.probes.v.slice(
        0,
        path.lambda.findIndex((lambda) => lambda < 0),
      ),
    )
    expect(Math.max(...path.probes.v.slice(path.probes.v.indexOf(deepest)))).toBeGreaterThan(deepest + 5)
  }
})

it('blows the mast over until its lee guy is slack, by every solver', async () => {
  const probes = {
    ...probesOf({ windward: ['axialForce', [-3, 3 * Math.sqrt(3), 12]] }),
    ...forceOn('X', 'z == 0', 'x'),
    ...forceOn('Z', 'z == 0', 'z'),
  }
  expect(example('guyed-mast').nodes.length).toBeLessThanOrEqual(14)
  for (const run of await solveCleanly(extended(example('guyed-mast'), { ...OTHER_SOLVERS, ...probes }))) {
    expect(last(run, 'lee guy')).toBe(0)
    expectWithin(last(run, 'X'), 20_000, 1e-6)
    expect(Math.abs(last(run, 'Z'))).toBeLessThan(0.02)
    // Moments about the foot: two guys at the arm 20 · 7.5 / 25 hold the wind's 20,000 at the arm 10. Sway changes that a little.
    expectWithin(last(run, 'windward'), (20_000 * 10) / (2 * 6), 0.002)
  }
})

it.each([
  [24, 'as a whole'],
  [50, 'between its blades'],
])('buckles a panel with blades %i high %s, alike with rods and with shells', async (height) => {
  const given = Object.fromEntries(example('stiffened-panel').nodes.map(({ id, type, params }) => [id, [type, params]]))
  const { mesh, steel, plate, sides, guide, load } = given
  const buckling = (blades) =>
    graphOf({
      mesh,
      steel,
      plate,
      ...blades,
      clamp: support('x == 0', ALL),
      sides,
      ram: ['condition.rigid', { ...given.ram[1], where: 'x == 1000' }],
      guide,
      load,
      model: ['model.assemble'],
      buckling: ['analysis.buckling', { count: 1 }],
    })
  const web = (y) => ['mesh.surface', { x: '1000*u', y: `${y}`, z: `${height}*v`, nu: 20, nv: 1 }]
  const [[rods], [shells]] = await Promise.all(
    [
      { blades: ['element.rod', { ...given.blades[1], height, offset: [0, 0, height / 2] }] },
      {
        first: web(200),
        firstBlade: ['element.shell', { thickness: 5 }],
        second: web(400),
        secondBlade: ['element.shell', { thickness: 5 }],
      },
    ].map((blades) => solveCleanly(buckling(blades))),
  )
  expectWithin(rods.modes[0].lambda, shells.modes[0].lambda, 0.03)
})
