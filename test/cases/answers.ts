import { readFileSync } from 'node:fs'

/* Ordinary models that lie between the benchmarks, each with its right answer. Node and the page check the same table. */

export const answerGraph = (name) => JSON.parse(readFileSync(new URL(`answers/${name}.json`, import.meta.url), 'utf8'))

const last = (run, probe) => (probe === 'lambda' ? run.path.lambda : run.path.probes[probe]).at(-1)
const loads = ({ events }, kind) => events.filter((event) => event.kind === kind).map(({ lambda }) => lambda)
const modes = (run) => run.modes.map((mode) => mode.lambda ?? mode.frequency)

/**
 * The load at which the toggle of Williams buckles if its bars cannot stretch. Each bar is a chain of n rigid links,
 * clamped at its foot and pinned at the crown. It carries N = 2 (1 − cos θ) EI n² / L², where tan nθ = n sin θ.
 */
function toggleLoad(n) {
  const [length, rise, bending] = [Math.hypot(12.943, 0.386), 0.386, (10.3e6 * 0.753 * 0.243 ** 3) / 12]
  let angle = 4.5 / n
  for (let turn = 0; turn < 20; turn++) angle = (Math.PI + Math.atan(n * Math.sin(angle))) / n
  return (4 * (1 - Math.cos(angle)) * bending * n ** 2 * rise) / length ** 3
}

/**
 * `values` gives rows of a found value, the right one and the largest error, which is relative unless the right one is
 * zero. `message` is one that must be there. The outcome is `complete` unless it is given.
 */
export const ANSWERS = {
  // Sway of a portal on pins, kL tan kL = 6 (Timoshenko and Gere), is at 12.45. The beam's sag of L/42 lowers the path's.
  'rod-buckling-portal': {
    values: ([linear, path]) => [
      [modes(linear)[0], 12.45, 0.005],
      [loads(path, 'bifurcation')[0], 12.45, 0.035],
    ],
  },
  // 4.013 √(EI GJ) / L²
  'rod-buckling-lateral': {
    values: ([linear, path]) => [
      [modes(linear)[0], 24.11, 0.001],
      [loads(path, 'bifurcation')[0], 24.11, 0.005],
    ],
  },
  'rod-tension': {
    values: ([run]) => [
      [run.events.length, 0, 0],
      [Math.max(...run.path.unstable), 0, 0],
    ],
  },
  // The elastic catenary.
  'hanging-cable': {
    values: ([run]) => [
      [last(run, 'H'), 3067.02, 1e-4],
      [run.events.length, 0, 0],
    ],
  },
  // The load is the classical one.
  'cylinder-spurious-mode': { values: ([run]) => [[modes(run)[0], 1, 0.03]] },
  'cavity-hpp': { values: ([anm, hpp]) => ['u', 'p'].map((probe) => [last(hpp, probe), last(anm, probe), 1e-6]) },
  'whole-roof-turns-back': {
    values: ([anm, newton]) => [
      [loads(anm, 'limit').length, 2, 0],
      [anm.events.length, newton.events.length, 0],
      ...anm.events.map(({ lambda }, k) => [lambda, newton.events[k].lambda, 1e-4]),
      [last(anm, 'lambda'), last(newton, 'lambda'), 1e-6],
    ],
  },
  'pullout-newton-skips': {
    values: ([newton, anm]) => [0, 1].map((k) => [loads(newton, 'limit')[k], loads(anm, 'limit')[k], 1e-6]),
  },
  'load-control-false-bifurcation': {
    outcome: 'not-converged',
    message: ['path', /limit point.*arc-length/],
    values: ([run]) => [
      [run.events.length, 1, 0],
      [loads(run, 'limit')[0], last(run, 'lambda'), 0],
    ],
  },
  'first-bifurcation-missed': {
    outcome: 'not-converged',
    message: ['path', /w does not move/],
    values: (runs) =>
      runs.flatMap((run) => [
        [loads(run, 'bifurcation')[0], toggleLoad(6), 1e-5],
        [last(run, 'lambda'), toggleLoad(6), 1e-5],
      ]),
  },
  // The support holds two edges of 16 cells, in the perfect model and in the imperfect one.
  'imperfection-loses-support': {
    values: (_, conditions) =>
      ['model', 'model2'].map((id) => [
        conditions.find(({ node, model }) => node === 'c2' && model === id).nodes,
        2 * 17,
        0,
      ]),
  },
  'node-set-load': { values: ([run]) => [[last(run, 'F'), -5, 1e-8]] },
  // A rigid rotation has no viscous stress. Either half of that stress would give 0.8.
  'rigid-rotation-force': { values: ([run]) => [[last(run, 'rotor'), 0, 1e-3]] },
  // Poiseuille: 2 walls × length 2 × μ × slope 4.
  'wall-force': { values: ([run]) => [[last(run, 'F'), 0.16, 1e-8]] },
  'flow-rotation-ignored': { message: ['x', /no rz/] },
  // A free beam: 22.373 √(EI / ρA) / (2π L²), less a little for shear.
  'free-vibration': {
    values: ([run]) => [
      ...modes(run)
        .slice(0, 6)
        .map((frequency) => [frequency, 0, 0]),
      [modes(run)[6], 46.04, 1e-3],
    ],
  },
  'rod-hpp-rotated': { values: ([run]) => [[last(run, 'lambda'), 600, 0]] },
  'flow-stage-correct': { values: ([, run]) => [[last(run, 'lambda'), 1, 1e-3]] },
  'rod-follower-pressure': { outcome: 'invalid', message: ['x', /A rod has no surface/] },
  // The real root of u + u³ = 1.
  'equations-indicator': { values: ([run]) => [[last(run, 'u'), 0.6823278, 1e-6]] },
}

/** What is wrong with a result, in words. */
export function faultsOf(name, { outcome, runs, messages, conditions }) {
  const { values = () => [], message, outcome: expected = 'complete' } = ANSWERS[name]
  if (outcome !== expected) return [`the outcome is ${outcome}`]
  const isSaid = !message || messages.some(({ node, text }) => node === message[0] && message[1].test(text))
  return [
    ...(isSaid ? [] : [`"${message[0]}" does not say ${message[1]}`]),
    ...values(runs, conditions)
      .filter(([found, right, error]) => !(Math.abs(found - right) <= error * (Math.abs(right) || 1)))
      .map(([found, right]) => `${found} against ${right}`),
  ]
}
