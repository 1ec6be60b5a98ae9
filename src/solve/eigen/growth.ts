import { difference, norm } from '../../linalg/vector'
import { lambdaOf } from '../load-factor'
import type { State } from '../problem'
import type { Tangent } from '../tangent'
import type { Workspace } from '../workspace'
import { Disturbances, type Disturbance, type FirstOrderSystem } from './spectrum'
import type { NeutralMode, StabilityTest } from './stability-test'

/** Within this share of a state that was surveyed, only the modes known from there are followed. */
const NEARBY = 0.03
/** How many of the modes nearest to neutral are followed, besides those that grow. */
const FOLLOWED = 2
/** That is done only about a critical point, where a mode's growth is below this share of the system's rate. */
const CRITICAL = 0.02

export const countOf = (disturbances: readonly Disturbance[]): number =>
  disturbances.reduce((count, { omega }) => count + (omega === 0 ? 1 : 2), 0)

export const growing = (disturbances: readonly Disturbance[]): Disturbance[] =>
  disturbances.filter(({ growth }) => growth > 0)

interface Verdict {
  readonly state: State
  readonly unstable: number
  readonly margin: number
  /** The nearest to neutral first. */
  readonly modes: readonly NeutralMode[]
}

/** For M u̇ + R = 0: the unstable modes are the disturbances that grow. `doubt` hears where they could not all be found. */
export function growthTest(
  workspace: Workspace,
  system: FirstOrderSystem,
  doubt: (lambda: number) => void,
): StabilityTest {
  let surveyed: State | undefined
  let latest: Verdict | undefined

  const judge = (at: Tangent): Verdict => {
    const { state } = at
    const rate = system.rate(state)
    // Without shear, nothing feeds a disturbance.
    if (rate === 0) return { state, unstable: 0, margin: 1, modes: [] }
    const { size } = workspace.problem
    const nearby = surveyed && norm(difference(state, surveyed), size) < NEARBY * norm(state, size)
    const known = nearby && latest && latest.margin < CRITICAL * rate ? latest.modes.flatMap(partsOf) : []
    if (known.length === 0) surveyed = state
    return Disturbances.of(workspace, at, { ...system, rate: () => rate }, known, (search) => {
      const { disturbances, trusted } =
        known.length > 0 ? search.sharpen(({ growth }) => Math.abs(growth)) : search.survey()
      if (!trusted) doubt(lambdaOf(state))
      const followed = disturbances.filter(({ growth }, k) => growth > 0 || k < FOLLOWED * system.multiplicity)
      return {
        state,
        unstable: countOf(growing(disturbances)),
        margin: Math.abs(disturbances.at(0)?.growth ?? rate),
        modes: followed.map((each) => search.modeOf(each)),
      }
    })
  }
  const verdict = (at: Tangent): Verdict => (latest = latest?.state === at.state ? latest : judge(at))

  return {
    resolution: 1e-5,
    spacing: 0.3,
    unstable: (at) => verdict(at).unstable,
    margin: (at) => verdict(at).margin,
    neutralModes(at, count) {
      let left = count
      return verdict(at).modes.filter((mode) => (left -= partsOf(mode).length) > -partsOf(mode).length)
    },
  }
}

export const partsOf = ({ shape, quadrature }: NeutralMode): State[] => (quadrature ? [shape, quadrature] : [shape])
