/** The yield stress against the equivalent plastic strain: straight between its points, and beyond the last. */
export class Hardening {
  private readonly slopes: readonly number[]

  /**
   * `least` is a slope that is always added. Without it the tangent of a collapse would be singular, and the path would
   * have no direction.
   */
  constructor(
    private readonly points: readonly (readonly [strain: number, stress: number])[],
    lastSlope: number,
    private readonly least: number,
  ) {
    this.slopes = points.map(([strain, stress], k) =>
      k + 1 < points.length ? (points[k + 1][1] - stress) / (points[k + 1][0] - strain) : lastSlope,
    )
  }

  get isLinear(): boolean {
    return this.slopes.every((slope) => slope === this.slopes[0])
  }

  stress(strain: number): number {
    const k = this.segmentOf(strain)
    return this.points[k][1] + this.slopes[k] * (strain - this.points[k][0]) + this.least * strain
  }

  slope(strain: number): number {
    return this.slopes[this.segmentOf(strain)] + this.least
  }

  private segmentOf(strain: number): number {
    let k = 0
    while (k + 1 < this.points.length && this.points[k + 1][0] <= strain) k++
    return k
  }
}

/** The points of a table of plastic strain and stress, checked. If it does not start at 0, `first` is the stress there. */
export function hardeningPoints(rows: readonly (readonly number[])[], first: number): [number, number][] {
  const points = rows.map(([strain, stress]): [number, number] => [strain, stress])
  const fault = (k: number, text: string): Error => new Error(`Row ${k + 1} of table: ${text}`)
  points.forEach(([strain, stress], k) => {
    const [strainBefore, stressBefore] = points[k - 1] ?? [-Infinity, strain === 0 ? 0 : first]
    if (strain < 0 || strain > 10 || !(stress > 0))
      throw fault(
        k,
        `${strain} and ${stress} are not a plastic strain and a stress. Give the strain first, as a fraction.`,
      )
    if (strain <= strainBefore)
      throw fault(k, `the plastic strain ${strain} is not above the ${strainBefore} before it. Put the rows in order.`)
    if (stress < stressBefore) {
      const remedy =
        'A softening material has no one answer. End the table at its highest stress, or use true stresses.'
      throw fault(k, `the stress falls from ${stressBefore} to ${stress}. ${remedy}`)
    }
  })
  return points[0]?.[0] === 0 ? points : [[0, first], ...points]
}
