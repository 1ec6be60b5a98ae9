import { figure, largest } from '../compare'
import type { Draw } from '../draw'
import { CLAMPED, support } from '../families/parts'
import { mapNodes, node, typesGiving, type Sketch } from '../sketch'
import type { Specimen } from '../specimen'
import { Failure, NotApplicable, type Check } from '../trial'
import { elements } from './elements'

const isSegments = ({ nodes }: Specimen): boolean =>
  Object.values(nodes).some(({ type }) => type === 'element.segment-rod')

/** A discrete rod takes the place of the segment rod among two twins, and must converge to the Cosserat rod too. */
const discreteTwin: Check = {
  name: 'discrete-rod',
  weight: 2,
  suits: ({ name, traits }) =>
    traits.includes('twin') && ['cantilever', 'column', 'portal', 'arch', 'ring', 'wire'].includes(name),
  run(generated, trial) {
    const pair = [generated, generated.twin!]
    const [segments, other] = [pair.find(isSegments), pair.find((each) => !isSegments(each))]
    if (!segments || !other) throw new NotApplicable('neither twin is a segment rod')
    const inextensible = trial.draw.flag()
    const nodes = mapNodes(segments.nodes, (each) =>
      each.type === 'element.segment-rod'
        ? { ...each, type: 'element.discrete-rod', params: { ...each.params, inextensible } }
        : each,
    )
    return elements.run({ ...other, twin: { ...segments, nodes } }, trial)
  },
}

/** Some turns of a tapering curl of the height `size`, of any section and in any units, under a weight in any direction. */
function curl(draw: Draw, size: number): Sketch {
  const [turns, radius, taper] = [draw.real(0.3, 3), draw.real(0.05, 0.3), draw.real(0, 0.6)]
  const around = (wave: string): string => `${size * radius}*(1 - ${taper}*s)*${wave}(${2 * turns}*pi*s)`
  const sections = [{ radius: size / 200 }, { section: 'rectangle', width: size / 50, height: size / 100 }]
  const tip = draw.pick<Sketch>([
    {},
    { tip: node('condition.mass', { where: 'end', mass: 3e-5 * size ** 3 }) },
    { tip: support('end', ['ux', 'uy']) },
    { tip: support('end', CLAMPED) },
  ])
  return {
    mesh: node('mesh.curve', { x: around('cos'), y: around('sin'), z: `-${size}*s`, n: draw.integer(24, 60) }),
    material: node('material.elastic', { young: draw.magnitude(1e7, 1e6) * size, density: 1 }),
    rod: node('element.discrete-rod', { ...draw.pick(sections), inextensible: draw.flag(), rigidEnds: draw.flag() }),
    root: support('start', CLAMPED),
    ...tip,
    weight: node('load.gravity', { acceleration: draw.direction() }),
    model: node('model.assemble'),
  }
}

/** The path from the fitted rest shape must end in the drawn one. The fit and the element share no formula for their forces. */
const sagFree: Check = {
  name: 'sag-free',
  weight: 8,
  suits: ({ name }) => name === 'wire',
  async run(_, trial) {
    const model = curl(trial.draw, trial.draw.magnitude(1, 1e-3) * trial.draw.pick([1, 1e3]))
    const probes = ['ux', 'uy', 'uz'].map((quantity) => [
      quantity,
      node('probe.nodes', { name: quantity, quantity, where: 'all' }),
    ])
    const path = {
      ...Object.fromEntries(probes),
      solver: node(trial.draw.pick(typesGiving('solver'))),
      path: node('analysis.path'),
    }
    const fitted = await trial.solve('fitted', { ...model, fit: node('model.sag-free'), ...path })
    const [rest, end] = [0, -1].map((k) => largest(Object.values(fitted.path.probes).map((values) => values.at(k)!)))
    if (!(end <= 1e-3 * rest))
      throw new Failure('the fitted strand sags', `by ${figure(end / rest)} of its way from rest`)
    return undefined
  },
}

export const discreteRods: readonly Check[] = [discreteTwin, sagFree]
