import type { Sandwich } from '../../fem/systems/sandwich'
import type { Field, Geometry, Solution } from '../../graph/solution'
import { QUADRILATERAL } from '../../mesh/shapes'
import type { DampedMode } from '../../solve/eigen/damped-mode'
import { figure } from '../../solve/load-factor'

/** The beam is drawn as a strip along x, with three points across. */
export function sandwichSolution(sandwich: Sandwich, modes: readonly DampedMode[]): Solution {
  const { length, width, elements } = sandwich.beam
  const stations = Array.from({ length: 2 * elements + 1 }, (_, i) => (i * length) / (2 * elements))
  const cell = Array.from({ length: QUADRILATERAL.size }, (_, k) => 3 * (k % 3) + Math.floor(k / 3))
  const nodes = Array.from({ length: elements }, (_, element) => cell.map((point) => 6 * element + point))
  const geometry: Geometry = {
    points: Float64Array.from(stations.flatMap((x) => [0, width / 2, width].flatMap((y) => [x, y, 0]))),
    blocks: [{ shape: 'quadrilateral', nodes: Int32Array.from(nodes.flat()) }],
  }
  const fieldsOf = (u: Float64Array): Field[] => {
    const values = Float64Array.from(sandwich.deflections(u).flatMap((w) => [0, 0, w, 0, 0, w, 0, 0, w]))
    return [{ name: 'displacement', components: 3, values }]
  }
  return {
    geometry: () => geometry,
    data: modes,
    frames: [0],
    fields: () => fieldsOf(new Float64Array(sandwich.size)),
    modes: modes.map(({ frequency, lossFactor, shape: [real, imaginary] }, k) => ({
      label: `Mode ${k + 1}, f = ${figure(frequency)}, η = ${figure(lossFactor)}`,
      fields: (phase) => fieldsOf(real.map((value, i) => value * Math.cos(phase) - imaginary[i] * Math.sin(phase))),
    })),
  }
}
