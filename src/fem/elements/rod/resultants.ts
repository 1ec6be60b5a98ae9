export interface Samples {
  /** The resultants at a cell's two integration points, which are at `places`. */
  readonly resultants: readonly (readonly number[])[]
  readonly places: readonly number[]
  /** Where those moments act. */
  readonly momentPlaces: readonly number[]
}

/**
 * The force and the moment all along a cell. `halfLength` is 0 if its shape follows no load along it, and `isPointLoaded`
 * says that such a load is all on its middle node.
 */
export function resultantsAlong(
  { resultants: [first, second], places, momentPlaces }: Samples,
  halfLength: number,
  isPointLoaded: boolean,
): (xi: number) => number[] {
  // By equilibrium, M″ = −e₃ × F′. So a load along the cell adds a parabola, which is zero at the two samples.
  const bow = halfLength / (2 * (places[1] - places[0]))
  const parabola = [0, 0, 0, bow * (second[1] - first[1]), bow * (first[0] - second[0]), 0]
  // The same total on the middle node makes a jump in the force, and a kink in the moment.
  if (halfLength > 0 && isPointLoaded)
    return (xi) =>
      first.map((value, c) => {
        const [mean, slope] = [(value + second[c]) / 2, (second[c] - value) / (places[1] - places[0])]
        if (c < 3) return mean + (Math.abs(xi) < 1e-9 ? 0 : (2 / 3) * slope * Math.sign(xi))
        return mean + slope * xi + (parabola[c] * (4 * Math.abs(xi) - 2)) / 3
      })
  return (xi) =>
    first.map((value, c) => {
      const [low, high] = c < 3 ? places : momentPlaces
      return value + (xi - low) * ((second[c] - value) / (high - low) + parabola[c] * (xi - high))
    })
}
