import { computed, shallowRef, type ComputedRef, type Ref } from 'vue'

const MAX_STEPS = 500

export interface History<Value> {
  readonly canUndo: ComputedRef<boolean>
  readonly canRedo: ComputedRef<boolean>
  record(next: Value): void
  /** Records the changes of `action` as one undo step. Consecutive calls with the same `gesture` join that step. */
  asOneStep(gesture: symbol, action: () => void): void
  undo(): void
  redo(): void
  clear(): void
}

/** Undo for an immutable value. Each step stores the previous value and its `focus`. */
export function useHistory<Value, Focus>(value: Ref<Value>, focus: Ref<Focus>): History<Value> {
  type Steps = readonly (readonly [Value, Focus])[]
  const [past, future] = [shallowRef<Steps>([]), shallowRef<Steps>([])]
  let current: symbol | undefined
  let last: symbol | undefined

  function record(next: Value): void {
    if (next === value.value) return
    if (!current || current !== last) past.value = [...past.value.slice(1 - MAX_STEPS), [value.value, focus.value]]
    last = current
    future.value = []
    value.value = next
  }

  function asOneStep(gesture: symbol, action: () => void): void {
    current = gesture
    try {
      action()
    } finally {
      current = undefined
    }
  }

  function travel(from: Ref<Steps>, to: Ref<Steps>): void {
    const step = from.value.at(-1)
    if (!step) return
    from.value = from.value.slice(0, -1)
    to.value = [...to.value, [value.value, focus.value]]
    value.value = step[0]
    focus.value = step[1]
    last = undefined
  }

  function clear(): void {
    past.value = future.value = []
    last = undefined
  }

  return {
    canUndo: computed(() => past.value.length > 0),
    canRedo: computed(() => future.value.length > 0),
    record,
    asOneStep,
    undo: () => travel(past, future),
    redo: () => travel(future, past),
    clear,
  }
}
