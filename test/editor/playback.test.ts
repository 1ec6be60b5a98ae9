import { expect, it } from 'vitest'
import { framesToSurvey, widened } from '../../src/editor/view/envelope'
import { fittingSpeed, motionTimetable, positionAt } from '../../src/editor/view/timetable'

it('shows the frame that is nearest in time, however uneven the steps', () => {
  const times = [10, 10.1, 10.2, 13, 14]
  const timetable = motionTimetable(times, 2)
  expect(timetable.duration).toBe(2)
  expect([0, 0.05, 0.7, 1, 1.9, 5].map((seconds) => positionAt(timetable, seconds))).toEqual([0, 1, 2, 3, 4, 4])
})

it('plays in real time if that can be watched', () => {
  expect([0.004, 5, 1600, 0].map((end) => fittingSpeed([0, end]))).toEqual([0.0005, 1, 200, 1])
})

it('keeps the bounds of every state that it has seen', () => {
  const state = (...values) => [{ name: 'displacement', components: 3, values: Float64Array.from(values) }]
  const { ranges, sweep } = [state(3, 0, -4), state(-1, 0, 0), state(0, 2, 0)].reduce(widened, undefined)
  expect(ranges.get('displacement')).toEqual({ magnitude: [1, 5], x: [-1, 3], y: [0, 2], z: [-4, 0] })
  expect(sweep.map((bound) => [...bound])).toEqual([
    [-1, 0, -4],
    [3, 2, 0],
  ])
})

it('surveys a vibration near its crest, although an even stride would meet it only at rest', () => {
  const seen = framesToSurvey(1001, 20, []).map((frame) => Math.abs(Math.sin((2 * Math.PI * frame) / 50)))
  expect(Math.max(...seen)).toBeGreaterThan(0.95)
})
