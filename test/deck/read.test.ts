import { describe, expect, it } from 'vitest'
import { builtinNodes } from '../../nodes'
import { omissionText } from '../../src/deck/read/findings'
import { runGraph } from '../../src/runtime/run-graph'
import { solve } from '../support/analysis'
import {
  ASSEMBLY,
  bar,
  beamSection,
  CLAMP,
  convert,
  E,
  lastOf,
  line,
  SHELL,
  SOLID,
  solveDeck,
  STEEL,
  step,
  strip,
} from './sample-decks'

const expectNear = (actual, expected, share = 0.005) => expect(Math.abs(actual / expected - 1)).toBeLessThan(share)

const [STRIP_EI, BAR_EI, BAR_EA] = [(E * 10) / 12, (E * 1e4) / 12, E * 100]
const tipLoad = (EI) => 1e6 / (3 * EI)
const evenLoad = (EI) => 1e8 / (8 * EI)
const POINT = '*NODE\n900, 100, 5, 5\n901, 0, 0, 0\n*SURFACE, NAME=FACE\nEND, S2\n'
const FIBRE = '*MATERIAL, NAME=FIBRE\n*ELASTIC, TYPE=ENGINEERING CONSTANTS\n1e5, 1e4, 2e4, 0, 0, 0, 5e3, 5e3\n5e3\n'
const ABAQUS = '*PREPRINT\n'

describe('a static step meets its closed form', () => {
  // prettier-ignore
  it.each([
    ['a pressure along the normal of a shell', strip('S4R') + SHELL + step('*DLOAD\nALL, P, 0.001'), 'uz', 0.01 * evenLoad(STRIP_EI)],
    ['a pressure on its top', `${strip('S4')}*SURFACE, NAME=TOP\nALL, SPOS\n${SHELL}${step('*DSLOAD\nTOP, P, 0.001')}`, 'uz', -0.01 * evenLoad(STRIP_EI)],
    // The outer half pushes the other way: w = q (L⁴/8 − 2 · 41 L⁴/384) / EI.
    ['shells that face both ways', strip('S4', { isTurned: (k) => k >= 4 }) + SHELL + step('*DLOAD\nALL, P, 0.001'), 'uz', 0.01 * evenLoad(STRIP_EI) * (1 - 41 / 24)],
    ['forces on the corners of an edge', strip('S4') + SHELL + step('*CLOAD\nTIP, 1, 500'), 'ux', 1e5 / (10 * E)],
    ['an edge load', strip('S4') + SHELL + step('*DLOAD\nEND, EDNOR2, -100'), 'ux', 1e5 / (10 * E)],
    ['a pull on the top face of an offset shell', strip('S4') + SHELL.replace('STEEL\n', 'STEEL, OFFSET=SPOS\n') + step('*CLOAD\nTIP, 1, 5'), 'uz', -5e4 / (2 * STRIP_EI)],
    ['a gradient through a wall', `${strip('S4') + SHELL}*INITIAL CONDITIONS, TYPE=TEMPERATURE\nEVERY, 20\n${step('*TEMPERATURE\nEVERY, 20, 3')}`, 'uz', -3e-5 * 5000],
    ['layers in their own directions', `${strip('S4') + FIBRE}*SHELL SECTION, ELSET=ALL, COMPOSITE, SYMMETRIC\n1, 3, FIBRE, 0\n2, 3, FIBRE, 90\n${CLAMP}${step('*CLOAD\nTIP, 1, 500')}`, 'ux', 1e5 / (10 * 2.4e5)],
    ['a plane solid', strip('CPS4I') + SOLID.replace('STEEL\n', 'STEEL\n2\n') + step('*DLOAD\nEND, P2, -50'), 'ux', 5000 / E],
    ['the weight of a solid', bar() + SOLID + step('*DLOAD\nALL, GRAV, 1e4, 2, 0, 0'), 'ux', (8e-5 * 5000) / E],
    ['a spin', bar('C3D8') + SOLID + step('*DLOAD\nALL, CENTRIF, 1e4, 0, 5, 0, 0, 0, 1'), 'ux', (8e-5 * 1e6) / (3 * E)],
    ['heat', `${bar() + SOLID}*INITIAL CONDITIONS, TYPE=TEMPERATURE\nEVERY, 20\n*BOUNDARY, OP=NEW\nROOT, 1\n1, 2, 3\n2, 3\n${step('*TEMPERATURE\nEVERY, 70')}`, 'ux', 0.05],
    ['a turned material', `${bar() + FIBRE}*ORIENTATION, NAME=O\n0, 1, 0, 0, 0, 1\n*SOLID SECTION, ELSET=ALL, MATERIAL=FIBRE, ORIENTATION=O\n${CLAMP}${step('*DLOAD\nEND, P2, -10')}`, 'ux', 0.05],
    ['a force in turned axes', `${bar() + SOLID}*TRANSFORM, NSET=TIP\n0, 1, 0, -1, 0, 0\n${step('*CLOAD\nTIP, 2, -25')}`, 'ux', 1e4 / BAR_EA],
    ['a moment on a rigid body', `${bar() + SOLID + POINT}*RIGID BODY, NSET=TIP, REF NODE=900, ROT NODE=901\n${step('*CLOAD\n901, 3, 1000')}`, 'uy', 1e7 / (2 * BAR_EI)],
    ['a distributing coupling', `${bar() + SOLID + POINT}*COUPLING, REF NODE=900, SURFACE=FACE\n*DISTRIBUTING\n${step('*CLOAD\n900, 6, 1000')}`, 'uy', 1e7 / (2 * BAR_EI)],
    ['a kinematic coupling', `${bar() + SOLID + POINT}*COUPLING, REF NODE=900, SURFACE=FACE\n*KINEMATIC\n${step('*BOUNDARY\n900, 1, 1, 0.3')}`, 'ux', 0.3],
    ['an equation with a lever', `${bar() + SOLID + POINT}*EQUATION\n2\nTIP, 1, 1, 901, 2, -2\n${step('*CLOAD\n901, 2, 100')}`, 'ux', 5000 / BAR_EA],
    ['a spring to the ground', `${line('T3D2')}*ELEMENT, TYPE=SPRING1, ELSET=S\n9, 5\n*SPRING, ELSET=S\n1\n1000.\n${SOLID.replace('STEEL\n', 'STEEL\n2\n')}${step('*CLOAD\nTIP, 1, 50')}`, 'ux', 50 / 5000],
    ['axial springs in a row', `${line('SPRINGA')}*SPRING, ELSET=ALL\n\n80.\n${CLAMP}${step('*CLOAD\nTIP, 1, 10')}`, 'ux', 0.5],
    ['the weight of a point mass alone', `${line('B31') + beamSection('RECT', '1, 2')}*ELEMENT, TYPE=MASS, ELSET=M\n9, 5\n*MASS, ELSET=M\n0.001\n${step('*DLOAD\nM, GRAV, 100, 0, 0, 1')}`, 'uz', 0.1 * tipLoad((E * 8) / 12)],
    ['a circle by its radius in Abaqus', ABAQUS + line('B31') + beamSection('CIRC', '1') + step('*CLOAD\nTIP, 2, 1'), 'uy', tipLoad((E * Math.PI) / 4)],
    ['a circle by its diameter in CalculiX', line('B31') + beamSection('CIRC', '2') + step('*CLOAD\nTIP, 2, 1'), 'uy', tipLoad((E * Math.PI) / 4)],
    ['a plane beam of one cubic element', `${line('B23', 1)}*BEAM GENERAL SECTION, ELSET=ALL\n3, 5\n0, 0, -1\n1000, 400\n${CLAMP}${step('*DLOAD\nALL, PY, 1e-4')}`, 'uy', 1e-4 * evenLoad(5000)],
    // I = (2 · 4³ − 1.8 · 3.6³) / 12, and the nodes are 2 below the centroid.
    ['an I-beam on its bottom flange', line('B31') + beamSection('I', '0, 4, 2, 2, 0.2, 0.2, 0.2') + step('*CLOAD\nTIP, 1, 1'), 'uz', 2e4 / (2 * E * 3.66827)],
    ['two instances that are tied', ASSEMBLY, 'ux', 2e5 / BAR_EA],
  ])('%s', async (_, deck, component, expected) => {
    const [run] = await solveDeck(deck)
    expect(run.kind).toBe('linear')
    expectNear(lastOf(run, `TIP ${component}`), expected)
  })
})

describe('steps', () => {
  const PLASTIC = SOLID.replace('STEEL\n', 'STEEL\n1\n').replace('*DENSITY', '*PLASTIC\n200, 0\n1200, 0.01\n*DENSITY')
  const beam = line('B31') + beamSection('RECT', '1, 2')
  const euler = (Math.PI ** 2 * E * (2 / 12)) / 4e4

  it('add the loads of one step, replace those of earlier ones, and drop them for OP=NEW', async () => {
    const loads = ['*CLOAD\nTIP, 1, 10\nTIP, 1, 15', '*CLOAD\nTIP, 1, 50', '*DLOAD\nEND, P2, -1', '*CLOAD, OP=NEW']
    const runs = await solveDeck(bar() + SOLID + loads.map((load) => step(load)).join(''))
    const forces = runs.map((run) => Math.round((lastOf(run, 'TIP ux') * BAR_EA) / 100))
    expect(forces).toEqual([100, 200, 300, 100])
  })

  it('are stages that keep the plastic strain, also where an amplitude turns', async () => {
    const truss = `${line('T3D2', 1) + PLASTIC}*BOUNDARY\nTIP, 2, 3\n*AMPLITUDE, NAME=A\n0, 0, 0.5, 1, 1, 0\n`
    const staged = await solveDeck(truss + step('*CLOAD\nTIP, 1, 300', ', NLGEOM') + step('*CLOAD, OP=NEW'))
    const cycled = await solveDeck(truss + step('*CLOAD, AMPLITUDE=A\nTIP, 1, 300', ', NLGEOM'))
    for (const runs of [staged, cycled]) expectNear(lastOf(runs[1], 'TIP ux'), 0.1, 0.01)
  })

  it('drive a node to the value that each gives, and let it go', async () => {
    const steps = [
      '*BOUNDARY\nTIP, 2, 2, 20',
      '*BOUNDARY\nTIP, 2, 2, -10',
      '*BOUNDARY, OP=NEW\nROOT, 1, 6\n*CLOAD\nTIP, 2, 0.01',
    ]
    const runs = await solveDeck(beam + steps.map((body) => step(body, ', NLGEOM')).join(''))
    ;[20, -10, 0.01 * tipLoad(E / 6)].forEach((value, k) => expectNear(lastOf(runs[k], 'TIP uy'), value))
  })

  it('buckle under what is left after a preload', async () => {
    const buckle = step('*CLOAD\nTIP, 1, -1', '', '*BUCKLE\n1')
    const [plain] = await solveDeck(beam + buckle)
    const preloaded = await solveDeck(ABAQUS + beam + step('*CLOAD\nTIP, 1, -3') + buckle)
    expectNear(plain.modes[0].lambda, euler)
    expectNear(preloaded.at(-1).modes[0].lambda, euler - 3)
  })

  it('vibrate', async () => {
    const [run] = await solveDeck(beam + step('', '', '*FREQUENCY\n2'))
    expect(run.modes).toHaveLength(2)
    expectNear(run.modes[0].frequency, (1.8751 ** 2 / (2e4 * Math.PI)) * Math.sqrt(E / 12 / 8e-9))
  })

  it('follow an arc past the limit of two bars, to the displacement that Riks gives', async () => {
    const bars =
      '*NODE\n1, 0, 0\n2, 100, 1\n3, 200, 0\n*ELEMENT, TYPE=T2D2, ELSET=ALL\n1, 1, 2\n2, 2, 3\n*NSET, NSET=ROOT\n1, 3\n*NSET, NSET=TIP\n2\n'
    const [run] = await solveDeck(
      bars + SOLID + step('*CLOAD\nTIP, 2, -1', ', NLGEOM', '*STATIC, RIKS\n0.1, 1, , , , 2, 2, -1.2'),
    )
    expectNear(lastOf(run, 'TIP uy'), -1.2)
    expectNear(run.events[0].lambda, (2 * E * 1e-6) / 3 ** 1.5)
  })

  it('stretch a Mooney–Rivlin rubber', async () => {
    const rubber =
      '*MATERIAL, NAME=R\n*HYPERELASTIC, MOONEY-RIVLIN\n0.4, 0.1, 0\n*SOLID SECTION, ELSET=ALL, MATERIAL=R\n'
    const pull = '*BOUNDARY\nROOT, 1\n1, 2, 3\n2, 3\nTIP, 1, 1, 100\n*NODE PRINT, NSET=TIP\nRF'
    const [run] = await solveDeck(bar('C3D8H', 1) + rubber + step(pull, ', NLGEOM'))
    expectNear(lastOf(run, 'TIP RFx'), 100 * 2 * (2 - 1 / 4) * (0.4 + 0.1 / 2))
  })
})

describe('what is not converted', () => {
  const deck = bar() + SOLID + step('*CLOAD\nTIP, 1, 25')
  const lineOf = (text, word) => `line ${text.split('\n').findIndex((each) => each.startsWith(word)) + 1}`

  it('is listed with its lines, and the graph goes on without it and says so', async () => {
    const text = deck
      .replace('*STEP', '*CONTACT PAIR\nA, B\n*STEP')
      .replace('*CLOAD', '*INCLUDE, INPUT=more.inp\n*CLOAD, FOLLOWER')
    const { graph, omissions } = convert(text, { 'more.inp': '**\n*DLOAD\nEND, HP2, 1\n' })
    expect(omissions.map(({ keyword, places }) => [keyword, ...places]).sort()).toEqual([
      ['*CLOAD', lineOf(text, '*CLOAD')],
      ['*CONTACT PAIR', lineOf(text, '*CONTACT')],
      ['*DLOAD', 'line 3 of more.inp'],
    ])
    expect(graph.notes[0].text).toContain(omissionText(omissions[0]))
    expectNear(lastOf((await solve(graph))[0], 'TIP ux'), 1e4 / BAR_EA)
  })

  it('leaves out output requests and controls, which are noted', () => {
    const { omissions, notes } = convert(deck.replace('*CLOAD', '*CONTROLS, RESET\n*EL FILE\nS\n*CLOAD'))
    expect(omissions).toEqual([])
    expect(notes.join()).toMatch(/\*CONTROLS, \*EL FILE/)
  })

  it.each([
    ['an unknown element', deck.replace('*STEP', '*ELEMENT, TYPE=GAPUNI\n50, 1, 2\n*STEP'), /\*ELEMENT.*GAPUNI/],
    [
      'a load on a node of no element',
      deck.replace('TIP, 1, 25', '900, 1, 1').replace('*STEP', `${POINT}*STEP`),
      /\*CLOAD.*no converted element/,
    ],
    ['a pressure inside a body', deck.replace('*CLOAD\nTIP, 1, 25', '*DLOAD\n1, P2, 1'), /\*DLOAD.*inside/],
    ['a modal dynamic step', deck.replace('*STATIC', '*MODAL DYNAMIC'), /\*STEP.*only static/],
    [
      'a modulus that varies',
      deck.replace(`${E}, 0`, '2e5, 0, 0\n1e5, 0, 100').replace('*CLOAD', '*TEMPERATURE\nTIP, 50\n*CLOAD'),
      /\*ELASTIC.*varies/,
    ],
  ])('includes %s', (_, text, pattern) => expect(convert(text).omissions.map(omissionText).join('\n')).toMatch(pattern))

  it.each([
    ['TIP, 1, 25', 'TOP, 1, 25', /line \d+: "TOP" is neither/],
    ['TIP, 1, 25', '77, 1, 25', /line \d+: \*CLOAD names node 77/],
    ['TIP, 1, 25', 'TIP, 1, 2.5.', /line \d+: \*CLOAD needs a number/],
    ['MATERIAL=STEEL', 'MATERIAL=IRON', /\*SOLID SECTION needs a \*MATERIAL named "IRON"/],
    ['*END STEP', '', /has no \*END STEP/],
    [STEEL, '*INCLUDE, INPUT=steel.inp\n', /includes "steel.inp", which was not supplied/],
  ])('is not a fault such as %j turned into %j', (old, bad, pattern) =>
    expect(() => convert(deck.replace(old, bad))).toThrow(pattern),
  )
})

it('frames the graph by steps, and selects by the sets of the deck', () => {
  const { graph } = convert(ASSEMBLY)
  expect(graph.title).toBe('Two bars')
  expect(graph.frames.map(({ text }) => text)).toEqual([
    'Mesh, materials and sections',
    'Joints and masses',
    'Step 1: Pull',
  ])
  expect(graph.frames.flatMap(({ holds }) => holds.nodes).sort()).toEqual(graph.nodes.map(({ id }) => id).sort())
  expect(graph.nodes.find(({ type }) => type === 'condition.support').params.where).toBe('group("A.ROOT")')
})

it('can be checked without solving, also with stages', async () => {
  const { graph } = convert(bar() + SOLID + step('*CLOAD\nTIP, 1, 1', ', NLGEOM') + step('*CLOAD\nTIP, 1, 2'))
  expect(graph.nodes.map(({ type }) => type)).toContain('model.stage')
  expect(await runGraph(graph, builtinNodes, { check: true })).toMatchObject({ outcome: 'complete', runs: [] })
})
