import { it } from 'vitest'
import { example, expectWithin, graphOf, last, solve } from '../support/analysis'

// From an independent DKT program with von Kármán strains, on the same 24 × 24 quarter mesh. It gave three digits.
it.each([
  [1, 4.31],
  [2, 15.28],
  [3, 37.5],
  [4, 74.9],
])('the clamped plate deflects by %d mm at λ = %d', async (w, lambda) => {
  const [run] = await solve(example('clamped-plate'), { 'path.target': w })
  expectWithin(last(run, 'lambda'), lambda, 0.005)
})

// MacNeal and Harder (1985) give 0.3024, and converged shells lie up to 0.6 % below that. DKT has no transverse shear, so
// its reference is 0.3006, from the Kirchhoff–Love shell of the program PENGoLINS.
it.each([
  ['element.dkt', 32, 0.3006, 0.001],
  ['element.shell', 8, 0.3024, 0.006],
])('the Scordelis-Lo roof of %s on %i cells a side sags by %d', async (type, n, sag, share) => {
  const edge = [25 * Math.sin((40 * Math.PI) / 180), 0, 25 * Math.cos((40 * Math.PI) / 180)]
  const [run] = await solve(
    graphOf({
      mesh: ['mesh.cylinder', { radius: 25, length: 25, angleTo: 40, nAround: n, nAlong: n }],
      material: ['material.elastic', { young: 4.32e8, poisson: 0 }],
      shell: [type, { thickness: 0.25 }],
      diaphragm: ['condition.support', { where: 'end', fix: ['ux', 'uz'] }],
      crown: ['condition.symmetry', { where: 'from', normal: 'x' }],
      middle: ['condition.symmetry', { where: 'start', normal: 'y' }],
      weight: ['load.surface', { force: [0, 0, -90] }],
      model: ['model.assemble'],
      w: ['probe.point', { at: edge, scale: -1 }],
      linear: ['analysis.linear'],
    }),
  )
  expectWithin(last(run, 'w'), sag, share)
})
