<script setup lang="ts">
import { motionTimetable, positionAt } from './timetable'

/** The slider is even in time, while the frames are not. Its arrow keys go from frame to frame. */
const { times } = defineProps<{ times: readonly number[] }>()
const position = defineModel<number>({ required: true })

function slide({ target }: Event): void {
  const time = (target as HTMLInputElement).valueAsNumber
  position.value = positionAt(motionTimetable(times, 1), time - times[0])
}

function step(by: number): void {
  position.value = Math.min(Math.max(position.value + by, 0), times.length - 1)
}
</script>

<template>
  <input
    type="range"
    step="any"
    aria-label="Time"
    :min="times[0]"
    :max="times.at(-1)"
    :value="times[position]"
    @input="slide"
    @keydown.left.down.prevent="step(-1)"
    @keydown.right.up.prevent="step(1)"
  />
</template>
