import { describe, expect, it } from 'vitest'
import { figureOf } from '../../src/plot/kinds'
import { plotCsv } from '../../src/plot/plot-csv'
import { plotSvg } from '../../src/plot/svg'
import { LIGHT } from '../../src/plot/theme'
import { ALL, graphOf, run } from '../support/analysis'

const UNIFORM = ['load.edge', { force: [0, 0, -3] }]

/** A beam of length 2 between clamps. */
const beam = (quantity, load = UNIFORM, curve = {}, analysis = ['analysis.linear']) =>
  run(
    graphOf({
      curve: ['mesh.curve', { x: '2*s', n: 5, ...curve }],
      material: ['material.elastic', { young: 1e9, density: 1 }],
      rod: ['element.rod', { radius: 0.01 }],
      clamps: ['condition.support', { where: 'start or end', fix: ALL }],
      load,
      model: ['model.assemble'],
      analysis,
      diagram: ['plot.diagram', { quantity }],
    }),
  )

const stationsOf = ({ plots }) => plots[0].diagrams[0].members[0].stations

describe('a member diagram', () => {
  it('has the parabola of a uniform load, and the line of its shear', async () => {
    for (const { point, value } of stationsOf(await beam('moment1')))
      expect(value).toBeCloseTo(1 - 1.5 * point[0] * (2 - point[0]), 7)
    for (const { point, value } of stationsOf(await beam('shear2'))) expect(value).toBeCloseTo(3 * (point[0] - 1), 7)
  })

  it('has the kink and the jump of a point load in the middle of a cell', async () => {
    const load = ['load.point', { where: 'near(1, 0, 0)', force: [0, 0, -4] }]
    for (const { point, value } of stationsOf(await beam('moment1', load)))
      expect(value).toBeCloseTo(2 * Math.abs(point[0] - 1) - 1, 7)
    for (const { point, value } of stationsOf(await beam('shear2', load)))
      expect(value).toBeCloseTo(2 * Math.sign(Math.round(1e6 * (point[0] - 1))), 7)
  })

  it.each(['2*s', '2 - 2*s'])('is drawn on the same side along x = %s', async (x) => {
    const heightAt = async (quantity, place) => {
      const { plots, runs } = await beam(quantity, UNIFORM, { x })
      const [outline] = figureOf(plots[0], runs, { theme: LIGHT }).series
      return outline.data.find(([across, , note]) => note && Math.abs(across - place) < 1e-9)[1]
    }
    expect(await heightAt('bendingMoment', 0)).toBeCloseTo(0.3, 7)
    expect(await heightAt('bendingMoment', 1)).toBeCloseTo(-0.15, 7)
    expect(await heightAt('shearForce', 0)).toBeCloseTo(0.3, 7)
  })

  it('is exported with its peaks, and as a table', async () => {
    const { plots, runs } = await beam('bendingMoment')
    expect(plotSvg(plots[0], runs)).toContain('>0.5</text>')
    const [header, first] = plotCsv(plots[0], runs).split(/\r?\n/)
    expect(header).toContain('run,status,lambda,part,member,distance,x,y,z,bendingMoment')
    expect(Number(first.split(',').at(-1))).toBeCloseTo(1, 7)
  })

  it('says so if there is nothing to draw', async () => {
    const { messages, plots, runs } = await beam('torque', UNIFORM, {}, ['analysis.vibration', { count: 1 }])
    expect(messages).toContainEqual({ node: 'diagram', level: 'warning', text: expect.stringContaining('No run has') })
    expect(plotSvg(plots[0], runs)).not.toContain('NaN')
  })
})
