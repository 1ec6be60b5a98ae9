import { computed, shallowRef, type ComputedRef } from 'vue'
import type { Box } from '../model/box'
import type { Tool } from './picture'
import type { Pixel } from './screen'

/** A press that moves further than this many pixels is a drag, and no click. */
const CLICK_SLACK = 4

/** Turns the pointer's events on the 3D view into the hovers, clicks and boxes of a tool. */
export function useGestures(tool: () => Tool | undefined): {
  band: ComputedRef<Box | undefined>
  listeners: Record<string, (event: PointerEvent) => void>
} {
  const [from, to] = [shallowRef<Pixel>(), shallowRef<Pixel>()]

  const band = computed((): Box | undefined => {
    if (!from.value || !to.value || !tool()?.box) return undefined
    const [[a, b], [c, d]] = [from.value, to.value]
    return { x: Math.min(a, c), y: Math.min(b, d), width: Math.abs(a - c), height: Math.abs(b - d) }
  })

  function pixelOf({ clientX, clientY, currentTarget }: PointerEvent): Pixel {
    const { left, top } = (currentTarget as Element).getBoundingClientRect()
    return [clientX - left, clientY - top]
  }

  const forget = (): void => void (from.value = to.value = undefined)

  return {
    band,
    listeners: {
      pointerdown(event) {
        forget()
        if (event.button === 0) from.value = pixelOf(event)
      },
      pointermove(event) {
        const [at, start] = [pixelOf(event), from.value]
        if (start && (to.value || Math.hypot(at[0] - start[0], at[1] - start[1]) > CLICK_SLACK)) to.value = at
        if (!start || to.value) tool()?.hover(event.buttons === 0 ? at : undefined)
      },
      pointerup({ shiftKey }) {
        if (from.value && to.value) tool()?.box?.(from.value, to.value, shiftKey)
        else if (from.value) tool()?.click?.(from.value, shiftKey)
        forget()
      },
      pointercancel: forget,
      pointerleave: () => tool()?.hover(undefined),
    },
  }
}
