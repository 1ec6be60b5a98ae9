import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { builtinNodes } from '../../nodes'
import { catalogueOf } from '../../src/graph/catalogue'
import { compileGraph } from '../../src/graph/compile'
import { defaultsWithUnits } from '../../src/graph/units/defaults'
import { UNIT_SYSTEMS } from '../../src/graph/units/systems'
import { graphOf, solve } from '../support/analysis'

const catalogue = catalogueOf(builtinNodes)

function compiled(units, type, params, others = {}) {
  const plan = compileGraph({ ...graphOf({ ...others, it: [type, params] }), units }, catalogue)
  const texts = (level) => plan.messages.filter((each) => each.level === level).map(({ text }) => text)
  const { params: values } = plan.tasks.find(({ node }) => node.id === 'it')
  return { values, error: texts('error').join('\n'), warning: texts('warning').join('\n') }
}

describe('quantities', () => {
  // The factors are those of NIST Special Publication 811, appendix B.
  it.each([
    ['N-mm', '210 GPa', 210_000],
    ['N-m', '1 psi', 6894.757],
    ['N-m', '1 psf', 47.88026],
    ['N-m', '1 ksi', 6.894757e6],
    ['kN-m', '2 bar', 200],
    ['lbf-in', '6.894757 MPa', 1000],
    ['N-mm', '0.5 in', 12.7],
    ['N-mm', '1 ft + 2 in - 5.6', 350],
    ['N-m', '1 kip', 4448.222],
    ['N-m', '1 lb/in^3', 2.76799e4],
    ['N-m', '1 slug/ft³', 515.3788],
    ['N-mm', '7850 kg/m3', 7.85e-9],
    ['N-m', '1 lbf·ft', 1.355818],
    ['N-mm', '2 kN m', 2e6],
    ['N-mm', '3 kN / m', 3],
    ['N-mm', '8356 cm4', 8.356e7],
    ['N-mm', '-9.81 m/s²', -9810],
    ['N-mm', '1.002 mPa·s', 1.002e-9],
    ['N-mm', 'sqrt(4 m^2)', 2000],
    ['N-mm', 'sin(30° / 1 rad) * 2 m', 1000],
    ['N-mm', '12mm', 12],
    ['N-mm', '2 1/m', 0.002],
  ])('in %s, %s is %d', (units, value, expected) => {
    expect(compiled(units, 'value.number', { value }).values.value / expected).toBeCloseTo(1, 5)
  })

  it.each([
    ['material.elastic', { young: '210 mm' }, /young: "210 mm" is in mm, but force \/ area, such as MPa, is needed/],
    ['material.elastic', { young: '2 * 5 kN' }, /is in N,/],
    ['material.elastic', { young: '210 gpa' }, /"gpa" is not a known unit. Did you mean "GPa"/],
    ['material.elastic', { poisson: '0.3 mm' }, /a plain number is needed/],
    ['material.elastic', { density: '7850 kg/m^2' }, /mass \/ volume/],
    ['mesh.rectangle', { width: '1 m + 2 N' }, /mixes a value in mm with a value in N/],
    ['mesh.rectangle', { width: '1/2 in' }, /is in 1\/mm/],
    ['mesh.rectangle', { width: 'sin(30 deg)' }, /Divide it by 1 rad/],
    ['load.point', { force: [0, 0, '5 kg'] }, /force: "5 kg" is in t,/],
    ['load.point', { where: 'x == 5 N' }, /"5 N" is not a length/],
    ['condition.displacement', { component: 'uz', value: '5 deg' }, /is in degrees, but length/],
    ['condition.displacement', { component: 'rz', value: '5 mm' }, /is in mm, but degrees/],
    ['value.list', { values: '1 mm, 2 N' }, /mixes/],
  ])('%s refuses %j', (type, params, message) => expect(compiled('N-mm', type, params).error).toMatch(message))

  it('need a system, and without one a word in a table is still a group', () => {
    expect(compiled(undefined, 'material.elastic', { young: '210 GPa' }).error).toMatch(/names no system of units/)
    expect(compiled(undefined, 'mesh.lines', { points: '0 0 0 in' }).values.points).toBe('0 0 0 in')
  })

  it('keep their dimension through a name or a wire', () => {
    const span = { span: ['value.number', { value: '2 m', name: 'span' }] }
    expect(compiled('N-mm', 'material.elastic', { young: '3*span' }, span).error).toMatch(/is in mm/)
    expect(compiled('N-mm', 'material.elastic', { young: '4 MN/span^2' }, span).values.young).toBe(1)
    const wired = graphOf({ ...span, steel: ['material.elastic', {}, { young: ['span'] }] })
    expect(compileGraph({ ...wired, units: 'N-mm' }, catalogue).messages[0].text).toMatch(/young: "span" is in mm/)
  })

  it('refuse a word that is both a unit and a name', () => {
    const t = { t: ['value.number', { value: 2, name: 't' }] }
    expect(compiled('N-mm', 'value.number', { value: '5 mm*t' }, t).error).toMatch(/both a unit and a named value/)
    expect(compiled('N-mm', 'value.number', { value: '(5 mm)*t' }, t).values.value).toBe(10)
  })

  it('never make the compiler throw', () => {
    const words = fc.constantFrom(...'1 2.5 mm m N kg s ° ^ / * ( ) , - ² " x sin _0'.split(' '), ' ')
    const text = fc.array(words, { maxLength: 9 }).map((parts) => parts.join(''))
    fc.assert(
      fc.property(text, (value) => {
        const { values, error } = compiled('N-mm', 'value.number', { value })
        return error !== '' || Number.isFinite(values.value)
      }),
      { seed: 16, numRuns: 1000 },
    )
  })
})

describe('defaults that stand for something real', () => {
  it('are doubted in another system', () => {
    expect(compiled('N-m', 'material.elastic', { density: 7850 }).warning).toMatch(/write young = 210000 MPa\.$/)
    expect(compiled('N-mm', 'material.elastic', {}).warning).toBe('')
  })

  it('keep their dimension in a table', () => {
    const stiffness = (unit) => ({ stiffness: `2 ${unit}, 0, 0, 0, 0, 0` })
    expect(compiled('N-mm', 'material.anisotropic', stiffness('GPa')).values.stiffness).toMatch(/\b2000\b/)
    expect(compiled('N-mm', 'material.anisotropic', stiffness('mm')).error).toMatch(/force \/ area/)
  })

  it('can be written so that they hold in any', () => {
    const gravity = defaultsWithUnits(catalogue.get('load.gravity'), 'N-m')
    expect(compiled('N-m', 'load.gravity', gravity).values.acceleration).toEqual([0, 0, -9.81])
    for (const definition of builtinNodes.filter((each) => each.units || each.presets)) {
      for (const params of [defaultsWithUnits(definition, 'lbf-in'), ...Object.values(definition.presets ?? {})])
        expect(compiled('lbf-in', definition.type, params).error).toBe('')
    }
  })
})

it.each([
  ['N-mm', 1e-3],
  ['N-m', 1],
  ['kN-m', 1],
  ['lbf-in', 0.0254],
])('a cantilever in mixed units sags by wL⁴/8EI in %s', async (units, metres) => {
  expect(UNIT_SYSTEMS.has(units)).toBe(true)
  const graph = graphOf({
    line: ['mesh.lines', { points: '0, 0, 0\n10 ft, 0, 0', lines: '1, 2' }],
    steel: ['material.elastic', catalogue.get('material.elastic').presets.Steel],
    rod: ['element.rod', { radius: '1 in' }],
    clamp: ['condition.support', { where: 'x < 1 mm', fix: ['ux', 'uy', 'uz', 'rx', 'ry', 'rz'] }],
    weight: ['load.gravity', { acceleration: [0, 0, '-9.81 m/s^2'] }],
    model: ['model.assemble'],
    w: ['probe.point', { at: ['304.8 cm', 0, 0] }],
    linear: ['analysis.linear'],
  })
  const [{ path }] = await solve({ ...graph, units })
  const exact = (7850 * 9.81 * 3.048 ** 4) / (2 * 210e9 * 0.0254 ** 2)
  expect((-path.probes.w.at(-1) * metres) / exact).toBeCloseTo(1, 3)
})
