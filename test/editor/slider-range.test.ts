import { expect, it } from 'vitest'
import { sliderRange } from '../../src/editor/model/slider-range'

it.each([
  [12.7, { above: 0 }, { min: 0.1, max: 25.4, step: 0.1 }],
  [0.3, { above: -1, below: 0.5 }, { min: 0, max: 0.49, step: 0.01 }],
  [10, { integer: true, min: 1 }, { min: 1, max: 20, step: 1 }],
  [-250, {}, { min: -500, max: 0, step: 10 }],
  [0, {}, { min: -1, max: 1, step: 0.01 }],
])('a slider at %d stays within %o', (value, bounds, range) => {
  expect(sliderRange(value, bounds)).toEqual(range)
})
