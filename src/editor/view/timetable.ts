import { indexAt } from '../../plot/time-series'

/** When each position is shown, in seconds from the start of the playback. */
export interface Timetable {
  readonly starts: readonly number[]
  readonly duration: number
}

/** The seconds that a path, a cycle of a mode and a motion take to play, and the least for one state of a path. */
const [PATH_SECONDS, CYCLE_SECONDS, MOTION_SECONDS, SHORTEST] = [5, 1.6, 8, 0.04]

export function evenTimetable(positions: number, isCycle: boolean): Timetable {
  const interval = Math.max(SHORTEST, (isCycle ? CYCLE_SECONDS : PATH_SECONDS) / positions)
  return { starts: Array.from({ length: positions }, (_, k) => k * interval), duration: positions * interval }
}

/** Real time if that is comfortable to watch, and otherwise a round factor on it. */
export function fittingSpeed(times: readonly number[]): number {
  const speed = (times[times.length - 1] - times[0]) / MOTION_SECONDS
  return !(speed > 0) || (speed >= 0.4 && speed <= 2.5) ? 1 : Number(speed.toPrecision(1))
}

/** Each frame is shown while it is the nearest in time, so uneven steps do not change the pace. */
export function motionTimetable(times: readonly number[], speed: number): Timetable {
  const starts = times.map((time, k) => (k === 0 ? 0 : ((times[k - 1] + time) / 2 - times[0]) / speed))
  return { starts, duration: (times[times.length - 1] - times[0]) / speed }
}

export const positionAt = ({ starts }: Timetable, seconds: number): number => indexAt(starts, seconds)
