import { rateRecipes, RateTerm } from '../../assembly/rate-term'

const recipe = rateRecipes(
  () => 4,
  (tape, { q, v, a }) => {
    const [[inertia], p] = [tape.constant(1), tape.rotation(q)]
    const [spin, rate] = [v, a].map((each) => tape.mix([2, tape.compose(p, each, 'left').slice(1)]))
    return {
      forces: tape.mix([2, tape.compose(p, tape.times(inertia, rate))]),
      energy: tape.product(inertia, tape.dot(spin, spin), 0.5),
    }
  },
)

export const bodyInertia = (unknowns: readonly number[], inertia: number): RateTerm =>
  new RateTerm(recipe(), [{ unknowns, constants: [inertia] }])
