import type { CableLaw } from './bar-recipes'

/** The force that a slack cable may carry, as a share of the model's loads, and the most that it is as a share of EA. */
const [OF_LOAD, OF_RIGIDITY] = [1e-6, 1e-9]
/** The force at the corner where a prestressed cable goes slack, as a share of its prestress. */
const OF_PRESTRESS = 2e-4

export const slightForce = (rigidity: number, load: number): number =>
  Math.min(OF_LOAD * (load || Infinity), OF_RIGIDITY * rigidity)

/** Rounds the corner on the scale of the model's own forces, so that the user has nothing to tune. */
export function cableLaw(rigidity: number, prestress: number, load: number): CableLaw {
  const slight = slightForce(rigidity, load)
  const fade = prestress > 0 ? 0 : -Math.log(OF_LOAD)
  // A cable that starts slack takes up its slack as the gap of the contact plane closes: in inverse proportion to the force.
  const ofSlack = Math.sqrt(slight * Math.max(0, -prestress))
  return {
    rigidity,
    start: prestress,
    width: 2 * Math.max(slight, OF_PRESTRESS * prestress, ofSlack),
    widthFade: ofSlack > slight ? fade / 2 : fade,
    tension: 2 * Math.max(slight, OF_PRESTRESS ** 2 * prestress),
    tensionFade: fade,
  }
}
