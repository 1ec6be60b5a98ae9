import { AXES, length3 } from '../../../src/mesh/vec3'
import { figure, largest } from '../compare'
import { node, typesGiving } from '../sketch'
import { isPlane, pathOf } from '../specimen'
import { Failure, type Check } from '../trial'

/** The residual is bounded by 1e-8 of the reactions, which in a shallow shell are a thousand times the load. */
const TOLERANCE = 1e-4

/** At every point of the path, the supports carry λ times the load. */
export const reactions: Check = {
  name: 'reactions',
  weight: 3,
  suits: ({ traits }) => traits.includes('reaction'),
  async run(generated, trial) {
    const solver = node(trial.draw.pick(typesGiving('solver')))
    const { where, force } = generated.reaction!
    const axes = isPlane(generated) ? AXES.slice(0, 2) : AXES
    const probes = axes.map((component) => [
      `F${component}`,
      node('probe.force', { name: `F${component}`, where, component }),
    ])
    const study = { ...Object.fromEntries(probes), solver }
    const { path } = await trial.solve('path', pathOf(await trial.withinTheory(generated, study), study))
    axes.forEach((axis, i) => {
      const readings = path.probes[`F${axis}`]
      const miss = largest(readings.map((value, k) => value - path.lambda[k] * force[i])) / largest(path.lambda)
      if (miss <= TOLERANCE * length3(force)) return
      throw new Failure('the reactions miss the load', `along ${axis} by ${figure(miss / length3(force))} of it`)
    })
    return undefined
  },
}
