import { describe, expect, it } from 'vitest'
import { builtinNodes } from '../../nodes'
import { solve } from '../../src/api'
import { embedFile } from '../../src/graph/embedded-file'
import { runGraph } from '../../src/runtime/run-graph'
import { compareRuns } from '../../src/verify/compare'
import { verify } from '../../src/verify/verify'
import { ALL, example, expectWithin, graphOf, roof } from '../support/analysis'

const verified = (entries, options = {}) =>
  solve(entries.format ? entries : graphOf(entries), { verify: true, threads: 1, ...options })
const warningsOf = ({ messages }) => messages.filter(({ level }) => level === 'warning')
const checksOf = ({ verification }, varied) => verification.checks.filter((check) => check.varied === varied)
const shiftOf = (result, quantity) => checksOf(result, 'mesh')[0].shifts.find((shift) => shift.quantity === quantity)

function expectQuiet(result) {
  expect(warningsOf(result)).toEqual([])
  expect(result.verification.status).toBe('holds')
}

/** Triangles between a line in the y–z plane and its copies along x. */
function extruded(outline, length, cells) {
  const vertices = Array.from({ length: cells + 1 }, (_, i) =>
    outline.map(([y, z]) => `v ${(length * i) / cells} ${y} ${z}`),
  )
  const faces = Array.from({ length: cells }, (_, i) =>
    outline.slice(1).map((_, j) => {
      const [a, b] = [i, i + 1].map((row) => row * outline.length + j + 1)
      return `f ${a} ${b} ${b + 1}\nf ${a} ${b + 1} ${a + 1}`
    }),
  )
  return [
    'mesh.import',
    { file: embedFile('part.obj', new TextEncoder().encode(`${[...vertices, ...faces].flat().join('\n')}\n`)) },
  ]
}

const steel = ['material.elastic', { young: 210_000, poisson: 0.3, density: 8e-9 }]

/** A simply supported square plate. */
const plate = (rest, cells = 4, element = 'element.shell') => ({
  mesh: ['mesh.rectangle', { width: 100, height: 100, nx: cells, ny: cells }],
  steel,
  part: [element, { thickness: 1 }],
  rim: ['condition.support', { where: 'left or right or top or bottom' }],
  ...rest,
})

const beam = (rest) => ({
  mesh: ['mesh.curve', { x: '100*s', n: 6 }],
  steel,
  part: ['element.rod', { section: 'rectangle', width: 2, height: 1 }],
  root: ['condition.support', { where: 'start', fix: ALL }],
  ...rest,
})

describe('a mesh that is too coarse', () => {
  it('is caught in the stress of a Z-section of DKT triangles', async () => {
    const result = await verified({
      mesh: extruded(
        [
          [-1, -1],
          [0, -1],
          [0, 1],
          [1, 1],
        ],
        10,
        8,
      ),
      steel,
      part: ['element.dkt', { thickness: 0.1 }],
      root: ['condition.support', { where: 'x == 0' }],
      torque: ['load.edge', { where: 'x == 10 and z == 1', force: [0, 0, 0.6] }],
      back: ['load.edge', { where: 'x == 10 and z == -1', force: [0, 0, -0.6] }],
      model: ['model.assemble'],
      n: ['probe.point', { name: 'n', at: [2.5, 1, 1], quantity: 'n11' }],
      linear: ['analysis.linear'],
    })
    expect(shiftOf(result, 'final n').verdict).toBe('moved')
    expect(warningsOf(result)).toMatchObject([{ node: 'linear', text: expect.stringMatching(/final n moves by/) }])
    expect(result).toMatchObject({ outcome: 'complete', verification: { status: 'doubtful' } })
  })

  it('is caught in a pipe with flat facets', async () => {
    const quarter = [0, 1, 2, 3].map((k) => [50 * Math.sin((k * Math.PI) / 6), 50 * Math.cos((k * Math.PI) / 6)])
    const result = await verified({
      mesh: extruded(quarter, 100, 4),
      steel,
      part: ['element.dkt', { thickness: 1 }],
      ...Object.fromEntries(
        ['x', 'y', 'z'].map((normal) => [normal, ['condition.symmetry', { where: `${normal} == 0`, normal }]]),
      ),
      pressure: ['load.pressure'],
      model: ['model.assemble'],
      stress: ['probe.point', { name: 's', at: [50, ...quarter[1]], quantity: 'vonMisesTop' }],
      linear: ['analysis.linear'],
    })
    // With nodes on the folds alone it shows the hoop stress p R / t of a round pipe. The facets bend, though.
    expectWithin(shiftOf(result, 'final s').first, 50, 0.1)
    expect(shiftOf(result, 'final s').change).toBeGreaterThan(1)
    expect(warningsOf(result)).toHaveLength(1)
  })

  it('is caught in a frequency', async () => {
    const result = await verified(
      plate({ model: ['model.assemble'], modes: ['analysis.vibration', { count: 1 }] }, 3, 'element.dkt'),
    )
    const exact = (Math.PI / 100 ** 2) * Math.sqrt(210_000 / (12 * 0.91 * 8e-9))
    const { first, second, verdict } = shiftOf(result, 'frequency 1')
    expect(verdict).toBe('moved')
    expect(Math.abs(second - exact)).toBeLessThan(Math.abs(first - exact) / 2)
  })
})

describe('a good model', () => {
  it('is checked by the other family of each solver', async () => {
    const solvers = { anm: ['solver.anm'], newton: ['solver.newton'] }
    const result = await verified({
      ...roof({ cells: 3, element: 'element.shell' }),
      ...solvers,
      path: ['analysis.path', { until: 'w', target: 14 }],
    })
    expectQuiet(result)
    expect(checksOf(result, 'solver').map(({ how }) => how)).toEqual(['with Newton', 'with ANM'])
    // Sze, Liu and Lo (2004) give 2.226.
    expectWithin(shiftOf(result, 'limit point 1').second, 2.226, 0.005)
  })

  it.each([
    ['element.shell', 6],
    ['element.dkt', 15],
  ])('raises no alarm over values that are zero by symmetry: %s', async (element, cells) => {
    const zeros = ['ux', 'rx', 'n11', 'n12', 'm12'].map((name) => [
      name,
      ['probe.point', { name, at: [50, 50, 0], quantity: name }],
    ])
    const rest = {
      load: ['load.pressure', { pressure: 0.01 }],
      model: ['model.assemble'],
      ...Object.fromEntries(zeros),
    }
    const probes = {
      w: ['probe.point', { at: [50, 50, 0] }],
      F: ['probe.force', { component: 'x' }],
      line: ['probe.line', { from: [0, 50, 0], to: [100, 50, 0], quantity: 'uz' }],
    }
    expectQuiet(await verified(plate({ ...rest, ...probes, linear: ['analysis.linear'] }, cells, element)))
  })

  it('is checked at the point that a correction came to', async () => {
    const correct = ['analysis.correct', { until: 'w', target: 25.758 }]
    const result = await verified({
      ...roof({ cells: 4, element: 'element.shell' }),
      newton: ['solver.newton'],
      correct,
    })
    expectQuiet(result)
    expect(result.verification.checks).toMatchObject([{ how: 'with HPP' }, { varied: 'mesh', status: 'holds' }])
  })

  it('keeps point loads on several nodes, through stages and a sweep', async () => {
    const result = await verified(
      beam({
        list: ['value.list', { values: '0.5, 1' }],
        row: ['load.point', { where: 'x >= 50', force: [0, 0, -0.1] }],
        model: ['model.assemble'],
        F: ['probe.force'],
        anm: ['solver.anm'],
        hpp: ['solver.hpp'],
        first: ['analysis.path', {}, { target: ['list'] }],
        more: ['load.point', { where: 'near(96, 0, 0)', force: [0, 0, -1] }],
        stage: ['model.stage', { run: 2 }, { conditions: ['more'] }],
        w: ['probe.point', { at: [100, 0, 0] }],
        second: ['analysis.path', {}, { solvers: ['anm'] }],
      }),
    )
    expectQuiet(result)
    const totals = checksOf(result, 'mesh').map(({ shifts }) => Number(shifts[0].second.toFixed(6)))
    expect(totals).toEqual([-0.35, -0.35, -0.7, -0.7, -1.35, -1.7])
    expect(checksOf(result, 'solver').map(({ status }) => status)).toEqual(Array(6).fill('holds'))
  })

  it('keeps the imperfection that a mode gave it', async () => {
    const result = await verified(
      beam({
        push: ['load.point', { where: 'end', force: [-1, 0, 0] }],
        model: ['model.assemble'],
        buckling: ['analysis.buckling', { count: 1 }],
        bent: ['mesh.mode-imperfection', { amplitude: 0.1 }],
        second: ['element.rod', { section: 'rectangle', width: 2, height: 1 }],
        imperfect: ['model.assemble', {}, { parts: ['second'] }],
        w: ['probe.point', { at: [100, 0, 0] }],
        anm: ['solver.anm'],
        // At half of Euler's load, the deflection equals the imperfection.
        path: ['analysis.path', { target: (Math.PI ** 2 * 210_000) / 6 / 200 ** 2 / 2 }],
      }),
    )
    expectQuiet(result)
    expectWithin(Math.abs(checksOf(result, 'mesh')[1].shifts[0].second), 0.1, 0.001)
  })

  it('says what does not apply to it', async () => {
    const result = await verified(example('equations'))
    expectQuiet(result)
    expect(checksOf(result, 'mesh')[0]).toMatchObject({ status: 'skipped', reason: 'This model has no mesh.' })
  })
})

describe('a singular probe', () => {
  const moment = ['probe.point', { name: 'm', at: [50, 50, 0], quantity: 'm11' }]
  const pressure = ['load.pressure', { pressure: 0.01 }]
  it.each([
    ['a point load', { load: ['load.point', { where: 'near(50, 50, 0)', force: [0, 0, -1] }] }],
    ['a point support', { pressure, post: ['condition.support', { where: 'near(50, 50, 0)' }] }],
    [
      'a re-entrant corner',
      { cut: ['mesh.trim', { where: 'x >= 50 and y >= 50' }], part: undefined, own: ['element.shell'], pressure },
    ],
  ])('is named at %s', async (cause, conditions) => {
    const result = await verified(
      plate({ ...conditions, model: ['model.assemble'], moment, linear: ['analysis.linear'] }),
    )
    expect(shiftOf(result, 'final m')).toMatchObject({ verdict: 'singular', cause })
    expect(warningsOf(result)).toMatchObject([{ text: expect.stringMatching(/final m does not converge/) }])
  })

  it('is named in the corner of a driven cavity', async () => {
    const result = await verified({
      mesh: ['mesh.rectangle', { nx: 3, ny: 3 }],
      fluid: ['material.fluid'],
      part: ['element.q9'],
      wall: ['condition.wall', { where: 'left or right or bottom' }],
      lid: ['condition.velocity', { where: 'top' }],
      model: ['model.assemble'],
      p: ['probe.point', { name: 'p', at: [1, 1, 0], quantity: 'p' }],
      linear: ['analysis.linear'],
    })
    expect(shiftOf(result, 'final p')).toMatchObject({ verdict: 'singular', cause: 'a jump in the velocity' })
  })
})

describe('no silent pass', () => {
  const loaded = { tip: ['load.point', { where: 'end', force: [0, 0, -1] }], model: ['model.assemble'] }

  it('when the second solve fails', async () => {
    const result = await verified({
      column: ['model.column', { elements: 201, yieldStress: 0 }],
      anm: ['solver.anm'],
      path: ['analysis.path', { stability: 'false' }],
    })
    expect(checksOf(result, 'mesh')).toMatchObject([{ status: 'failed', reason: expect.stringMatching(/400/) }])
    expect(warningsOf(result)).toMatchObject([
      { node: 'path', text: expect.stringMatching(/could not be solved again/) },
    ])
  })

  it('when there is nothing to compare', async () => {
    const result = await verified(beam({ ...loaded, linear: ['analysis.linear'] }))
    expect(warningsOf(result)).toMatchObject([{ text: expect.stringMatching(/Wire a probe/) }])
  })

  it('when it is stopped', async () => {
    const controller = new AbortController()
    const options = { signal: controller.signal, onVariant: () => controller.abort() }
    const graph = graphOf(beam({ ...loaded, w: ['probe.point'], linear: ['analysis.linear'] }))
    const result = await runGraph(graph, builtinNodes, {
      review: (plan, first) => verify(plan, first, builtinNodes, options),
    })
    expect(result).toMatchObject({
      outcome: 'stopped',
      verification: { status: 'stopped' },
      runs: [{ status: 'converged' }],
    })
    expect(warningsOf(result)).toHaveLength(1)
  })
})

describe('two paths', () => {
  const path = (w, events = []) => ({ kind: 'path', path: { lambda: [0, 1, 2], probes: { w } }, events, modes: [] })
  const at = (lambda, more = {}) => ({ kind: 'bifurcation', lambda, probes: {}, ...more })
  const verdicts = (a, b) =>
    compareRuns(a, b, { yardsticks: () => [], singularity: () => undefined }, ['lambda']).map(({ verdict }) => verdict)
  const w = [0, 1, 2]

  it.each([
    ['just within 2 %', path([0, 1, 1]), path([0, 1, 1.019]), ['holds']],
    ['just past it', path([0, 1, 1]), path([0, 1, 1.021]), ['moved']],
    ['back near zero', path([0, 1, 0.001]), path([0, 1, -0.002]), ['negligible']],
    ['a missed point', path(w, [at(1)]), path(w), ['unmatched', 'holds']],
    ['a new point', path(w), path(w, [at(1)]), ['unmatched', 'holds']],
    ['a point on the target', path(w, [at(1.999)]), path(w), ['holds']],
    [
      'a double point that splits',
      path(w, [at(1, { multiplicity: 2 })]),
      path(w, [at(1), at(1.001)]),
      ['holds', 'holds', 'holds'],
    ],
  ])('are compared: %s', (_, a, b, expected) => expect(verdicts(a, b)).toEqual(expected))
})
