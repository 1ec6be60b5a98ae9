import { describe, expect, it } from 'vitest'
import { builtinNodes } from '../../nodes'
import { catalogueOf } from '../../src/graph/catalogue'
import { compileGraph } from '../../src/graph/compile'
import { readRows } from '../../src/graph/table/read-rows'
import { Executor } from '../../src/runtime/executor'
import { errorOf, graphOf, run, solve } from '../support/analysis'

const catalogue = catalogueOf(builtinNodes)
const named = (name, value) => ['value.number', { name, value }]
const plain = (entries) => compileGraph(graphOf(entries), catalogue).tasks.at(-1).params

/** Its tip sinks by PL³/3EI, and EI is 1/3. */
const cantilever = (length, load = [{ where: 'near(L, 0, 0)', force: [0, 0, -1] }], others = {}) =>
  graphOf({
    length,
    ...others,
    line: ['mesh.curve', { x: 'L*s', n: 8 }],
    steel: ['material.elastic'],
    rod: ['element.rod', { section: 'direct', stretching: [1e6, 1e6, 1e6], bending: ['1/3', '1/3', '1/3'] }],
    clamp: ['condition.support', { where: 'x < L/100', fix: ['ux', 'uy', 'uz', 'rx', 'ry', 'rz'] }],
    load: ['load.point', ...load],
    model: ['model.assemble'],
    w: ['probe.point', { at: ['L', 0, 0], scale: -1 }],
    linear: ['analysis.linear'],
  })
const tips = (runs) => runs.map(({ path }) => Number(path.probes.w.at(-1).toPrecision(5)))

describe('a named value', () => {
  it('drives mesh, load and probe', async () => expect(tips(await solve(cantilever(named('L', 2))))).toEqual([8]))

  it('sweeps them if it is a list, and names the runs', async () => {
    const runs = await solve(cantilever(['value.list', { name: 'L', values: '1, 2, 3' }]))
    expect(tips(runs)).toEqual([1, 8, 27])
    expect(runs[1].label).toMatch(/L = 2$/)
  })

  it('may be a formula of a list', async () => {
    const half = { half: ['value.range', { name: 'half', from: 0.5, to: 1, count: 2 }] }
    expect(tips(await solve(cantilever(named('L', '2*half'), undefined, half)))).toEqual([1, 8])
  })

  it('makes what uses it run again', async () => {
    const executor = new Executor()
    const tipOf = async (length) =>
      tips((await executor.execute(compileGraph(cantilever(named('L', length)), catalogue))).result.runs)
    expect([await tipOf(1), await tipOf(3)]).toEqual([[1], [27]])
  })

  it('keeps its sign under a power', () => {
    expect(plain({ a: named('a', -3), b: named('b', 'a^2 - a') }).value).toBe(12)
  })

  it('does not take the place of a group in a selection', () => {
    const where = 'left or (left) and x > (left) or group(left) or near(0, left, 0) or "left"'
    expect(plain({ left: named('left', 5), it: ['condition.wall', { where }] }).where).toBe(
      'left or (left) and x > (5) or group(left) or near(0, 5, 0) or "left"',
    )
  })

  it.each([
    ['a, a, 0\n2*a, 0, a, a', [1.234, 1.234, 0], [2.468, 0, 1.234]],
    ['x y z\na a 0\na + a 0 a a', [1.234, 1.234, 0], [2.468, 0, 1.234]],
    ['a; 1,5; 0\nmax(a, 2); 0; 1 - a; a', [1.234, 1.5, 0], [2, 0, 1 - 1.234]],
  ])('fills the table %j, but not its names of groups', (points, first, second) => {
    const text = plain({ a: named('a', 1.234), it: ['mesh.lines', { points }] }).points
    expect(readRows('points', text, ['x', 'y', 'z'], () => {})).toEqual([
      { values: first },
      { values: second, group: 'a' },
    ])
  })

  it('gives way to a variable of the formula, with a warning', async () => {
    const { messages } = await run(graphOf({ s: named('s', 5), line: ['mesh.curve', { x: 's' }] }))
    expect(messages[0]).toMatchObject({ node: 'line', level: 'warning', text: expect.stringMatching(/own variable/) })
  })

  it.each([
    [{ a: named('L', 1), b: named('L', 2) }, 'b', /"a" has the name "L" too/],
    [{ a: named('x', 1) }, 'a', /has a meaning in formulas already/],
    [{ a: named('my span', 1) }, 'a', /only letters, digits and _/],
    [{ a: named('a', 'b'), b: named('b', 'a + 1') }, 'a', /named values form a loop: a → b → a/],
    [{ a: named('span', 1), b: named('', 'spam') }, 'b', /Unknown name "spam". Did you mean "span"/],
    [{ a: named('a', -1), b: ['mesh.rectangle', { width: 'a' }] }, 'b', /width must be greater than 0/],
  ])('is refused in %j', async (entries, node, text) => {
    expect(await errorOf(graphOf(entries))).toMatchObject({ node, text: expect.stringMatching(text) })
  })
})

describe('a component of a vector', () => {
  const wired = (source, socket = 'force[3]') =>
    cantilever(named('L', 1), [{ where: 'end', force: [0, 0, 99] }, { [socket]: ['P'] }], { P: source })

  it('takes a number or a list', async () => {
    expect(tips(await solve(wired(named('', -2))))).toEqual([2])
    expect(tips(await solve(wired(['value.list', { values: '-1, -5' }])))).toEqual([1, 5])
  })

  it('must exist', async () => {
    expect((await errorOf(wired(named('', 1), 'force[4]'))).text).toMatch(/has no input "force\[4\]"/)
    expect((await errorOf(wired(named('', 1), 'force'))).text).toMatch(/Wire its components, such as "load.force\[1\]"/)
  })
})
