import type { Run } from '../../../src/graph/result'
import { figure } from '../compare'
import { node, typesGiving, type Sketch } from '../sketch'
import { Failure, type Check } from '../trial'

const lastOf = ({ path }: Run, name: string): number => path.probes[name].at(-1)!

/**
 * A flap stands in a channel, or a block lies on a spring in it. What the fluid puts on it must reach its support, and any
 * solver in any units must give what ANM gives in the first.
 */
export const coupled: Check = {
  name: 'coupled',
  weight: 6,
  suits: ({ name }) => name === 'channel',
  async run(_, trial) {
    const { draw } = trial
    const [isMounted, nx, ny, reynolds] = [draw.flag(), draw.integer(6, 9), draw.integer(4, 6), draw.magnitude(1, 30)]
    const [first, rows, softness] = [draw.integer(2, 3), draw.integer(1, 2), draw.magnitude(1e-3, 0.02)]
    const sketchIn = (length: number, time: number, mass: number, solver: string): Sketch => {
      const [dx, dy, stress] = [(2 * length) / nx, length / ny, mass / length / time ** 2]
      const [left, right] = [first * dx, (first + 1) * dx]
      const within = (low: number, high: number): string =>
        `x >= ${left} and x <= ${right} and y >= ${low * dy} and y <= ${high * dy}`
      const [low, high] = isMounted ? [1, 1 + rows] : [0, 1 + rows]
      const body = within(low, high)
      // The viscous drag is about 100 in these units.
      const stiffness = (100 * stress) / softness
      return {
        mesh: node('mesh.rectangle', { width: 2 * length, height: length, nx, ny }),
        fluid: node('material.fluid', { density: (reynolds * mass) / length ** 3, viscosity: stress * time }),
        flow: node('element.q9', { where: `x <= ${left} or x >= ${right} or y >= ${high * dy} or y <= ${low * dy}` }),
        ...(isMounted
          ? { mount: node('condition.mount', { where: body, name: 'u', direction: [1, 0, 0], stiffness }) }
          : {
              rubber: node('material.elastic', { young: 30 * stiffness }),
              solid: node('element.solid', { where: body, plane: 'strain' }),
            }),
        walls: node('condition.wall', { where: 'bottom or top' }),
        inflow: node('condition.velocity', {
          where: 'left',
          velocity: [`${6 / length / time}*y*(${length} - y)`, 0, 0],
        }),
        model: node('model.assemble'),
        drag: node('probe.force', { name: 'drag', where: body, component: 'x', scale: 1 / (stress * length) }),
        ...(!isMounted && {
          root: node('probe.force', {
            name: 'root',
            where: within(0, 0),
            component: 'x',
            scale: 1 / (stress * length),
          }),
          tip: node('probe.point', { name: 'u', at: [left, high * dy, 0], quantity: 'ux' }),
        }),
        solver: node(solver),
        path: node('analysis.path'),
      }
    }
    const plain = await trial.solve('plain', sketchIn(1, 1, 1, 'solver.anm'))
    const [length, time, mass] = [0, 1, 2].map(() => draw.pick([1e3, 1e-3, 1]))
    const other = await trial.solve('other', sketchIn(length, time, mass, draw.pick(typesGiving('solver'))))
    const held = isMounted ? (100 / softness) * lastOf(plain, 'u') : lastOf(plain, 'root')
    for (const [symptom, ratio] of [
      ['the fluid’s force does not reach the support', held / lastOf(plain, 'drag')],
      ['the solver or the units change the force', lastOf(other, 'drag') / lastOf(plain, 'drag')],
      ['the solver or the units change the deflection', lastOf(other, 'u') / length / lastOf(plain, 'u')],
    ] as const)
      if (!(Math.abs(ratio - 1) < 1e-5)) throw new Failure(symptom, `by the factor ${figure(ratio)}`)
    return undefined
  },
}
