import { describe, expect, it } from 'vitest'
import { omissionText } from '../../src/deck/read/findings'
import { bar, beamSection, convert, E, line, SOLID, solveDeck, step } from './sample-decks'

/** A unit mass on a spring, with ω = 1. It moves along x, and has the set TIP. */
const OSCILLATOR =
  '*NODE\n1, 0, 0, 0\n2, 100, 0, 0\n*NSET, NSET=TIP\n2\n*ELEMENT, TYPE=SPRINGA, ELSET=K\n1, 1, 2\n*SPRING, ELSET=K\n\n1.\n' +
  '*ELEMENT, TYPE=MASS, ELSET=M\n2, 2\n*MASS, ELSET=M\n1.\n*BOUNDARY\n1, 1, 3\n2, 2, 3\n'
const ABAQUS = '*PREPRINT\n'
const [PULL, KICK] = ['*CLOAD\nTIP, 1, 1', '*INITIAL CONDITIONS, TYPE=VELOCITY\nTIP, 1, 1\n']
const RISE = '*AMPLITUDE, NAME=A\n0, 0, 10, 10\n'
const dashpot = (type, nodes, dofs) => `*ELEMENT, TYPE=${type}, ELSET=C\n3, ${nodes}\n*DASHPOT, ELSET=C\n${dofs}\n0.4\n`
const dynamic = (body, { options = '', method = '', period = 2, increment = 0.01 } = {}) =>
  step(body, options, `*DYNAMIC${method}\n${increment}, ${period}`)

const { sin, cos, exp, sqrt } = Math
/** After the kick, with a fifth of critical damping. */
const fading = (t) => (exp(-0.2 * t) * sin(sqrt(0.96) * t)) / sqrt(0.96)
/** Under the force t, from the time 0 on. */
const ramped = (t) => (t > 0 ? t - sin(t) : 0)
const sudden = (t) => (t > 0 ? 1 - cos(t) : 0)

describe('a dynamic step meets its closed form', () => {
  // prettier-ignore
  it.each([
    ['a load, which comes on at once', dynamic(PULL), sudden],
    ['fixed increments', dynamic(PULL, { method: ', DIRECT, ALPHA=0' }), sudden],
    ['a ramp that the step asks for', dynamic(PULL, { options: ', AMPLITUDE=RAMP' }), (t) => ramped(t) / 2],
    ['an amplitude with a delay', RISE + dynamic('*CLOAD, AMPLITUDE=A, TIME DELAY=0.5\nTIP, 1, 2'), (t) => 2 * ramped(t - 0.5)],
    ['an amplitude with a jump', `*AMPLITUDE, NAME=A\n0, 1, 1, 1, 1, 0\n${dynamic('*CLOAD, AMPLITUDE=A\nTIP, 1, 1')}`, (t) => sudden(t) - sudden(t - 1)],
    ['a starting velocity', KICK + dynamic(''), sin],
    ['the damping of the whole model', `${KICK}*DAMPING, ALPHA=0.1, BETA=0.3\n${dynamic('')}`, fading],
    ['an axial dashpot', KICK + dashpot('DASHPOTA', '1, 2', '') + dynamic(''), fading],
    ['a dashpot to the ground', KICK + dashpot('DASHPOT1', '2', '1') + dynamic(''), fading],
    ['a dashpot to a held node', KICK + dashpot('DASHPOT2', '1, 2', '2, 1') + dynamic(''), fading],
    ['a load that a static step leaves, and that is taken away', step(PULL) + dynamic('*CLOAD, OP=NEW'), cos],
    ['a load that is replaced', step(PULL, ', NLGEOM') + dynamic('*CLOAD\nTIP, 1, 3'), (t) => 1 + 2 * sudden(t)],
    ['a drive that is let go', step('*BOUNDARY\n2, 1, 1, 1') + dynamic('*BOUNDARY, OP=NEW\n1, 1, 3\n2, 2, 3'), cos],
    ['a driven support', RISE + dynamic('*BOUNDARY, AMPLITUDE=A\n1, 1, 1, 3'), (t) => 3 * ramped(t)],
    ['a drive that goes on from a static step', `*AMPLITUDE, NAME=A\n0, 1, 10, 11\n${step('*BOUNDARY\n1, 1, 1, 2')}${dynamic('*BOUNDARY, AMPLITUDE=A\n1, 1, 1, 2')}`, (t) => 2 + 2 * ramped(t)],
    ['a drive of Abaqus, which is ramped', ABAQUS + dynamic('*BOUNDARY\n1, 1, 1, 2'), ramped],
    ['two steps', dynamic(PULL) + dynamic('*CLOAD, OP=NEW'), (t) => sudden(t) - sudden(t - 2)],
    ['an amplitude that ends with its step', RISE + dynamic('*CLOAD, AMPLITUDE=A\nTIP, 1, 1') + dynamic(''), (t) => ramped(t) - ramped(t - 2)],
    ['an amplitude in total time', RISE.replace('=A', '=A, TIME=TOTAL TIME') + step('*CLOAD, AMPLITUDE=A\nTIP, 1, 1') + dynamic('') + dynamic(''), (t) => 1 + ramped(t)],
  ])('%s', async (_, steps, exact) => {
    const motions = (await solveDeck(OSCILLATOR + steps)).filter(({ kind }) => kind === 'transient')
    const points = motions.flatMap(({ path }) => path.time.map((time, k) => [exact(time), path.probes['TIP ux'][k]]))
    const largest = Math.max(...points.map(([value]) => Math.abs(value)))
    expect(motions.at(-1).path.time.at(-1)).toBeCloseTo(2 * steps.match(/\*DYNAMIC/g).length)
    expect(Math.max(...points.map(([value, ours]) => Math.abs(ours - value)))).toBeLessThan(0.005 * largest)
  })

  it('an explicit step, in which the end of a bar moves with a constant speed until the wave returns', async () => {
    const crossing = 100 / sqrt(E / 8e-9)
    const steps = dynamic('*DLOAD\nEND, P2, -10', { method: ', EXPLICIT', period: crossing })
    const [run] = await solveDeck(bar('C3D8', 40) + SOLID + steps)
    expect(run.label).toMatch(/Central/)
    expect(run.path.probes['TIP ux'].at(-1) / (1000 / E)).toBeCloseTo(1, 1)
  })

  it('a free bar that a material of Abaqus brakes, and that keeps its shape without NLGEOM', async () => {
    const spin = [0, 1, 2, 3, 4, 5, 6, 7].map(
      (k) => `${k + 1}, 2, ${k < 4 ? 0 : 100}\n${k + 1}, 1, ${k % 4 === 1 || k % 4 === 2 ? -10 : 0}`,
    )
    const free = SOLID.replace(/\*BOUNDARY[^]*/, '*DAMPING, ALPHA=2\n')
    const launch = `*INITIAL CONDITIONS, TYPE=VELOCITY\n${spin.join('\n')}\n`
    const [run] = await solveDeck(
      ABAQUS + bar('C3D8', 1) + free + launch + dynamic('', { period: 1, method: ', ALPHA=-0.3' }),
    )
    expect(run.path.probes['TIP uy'].at(-1) / (50 * (1 - exp(-2)))).toBeCloseTo(1, 2)
  })
})

it('takes the spectral radius of ALPHA, and damps rods a little in any case', () => {
  const radiusOf = (model) =>
    convert(model + dynamic(PULL, { options: ', NLGEOM', method: ', ALPHA=0' })).graph.nodes.find(({ type }) =>
      type.startsWith('integrator.'),
    ).params.radius
  expect([OSCILLATOR, line('B31') + beamSection('RECT', '1, 1')].map(radiusOf)).toEqual([1, 0.9])
})

// prettier-ignore
it.each([
  ['a beam without NLGEOM', line('B31') + beamSection('RECT', '1, 1') + dynamic(PULL), /\*DYNAMIC, line \d+: its step lacks NLGEOM/],
  ['a support that a later step adds', OSCILLATOR + dynamic(PULL) + dynamic('*BOUNDARY\n2, 1'), /\*DYNAMIC.*adds or removes a support/],
  ['a path after a motion', OSCILLATOR + dynamic(PULL) + step('*CLOAD\nTIP, 1, 2', ', NLGEOM'), /\*STATIC.*where a motion ended/],
  ['a temperature that varies', bar() + SOLID + RISE + dynamic('*TEMPERATURE, AMPLITUDE=A\nEVERY, 5'), /\*TEMPERATURE.*cannot vary/],
  ['a nonlinear dashpot', OSCILLATOR + dashpot('DASHPOTA', '1, 2', '').replace('0.4', '1, 1\n2, 3') + dynamic(PULL), /\*DASHPOT.*one constant/],
  ['a starting rotation', OSCILLATOR + KICK.replace('TIP, 1', 'TIP, 6') + dynamic(PULL), /\*INITIAL CONDITIONS.*along 1, 2 and 3/],
  ['the damping of a point mass', ABAQUS + OSCILLATOR.replace('*MASS, ELSET=M', '*MASS, ELSET=M, ALPHA=1') + dynamic(PULL), /\*MASS.*not its own/],
])('lists %s as left out', (_, deck, reason) => {
  expect(convert(deck).omissions.map(omissionText).join('\n')).toMatch(reason)
})
