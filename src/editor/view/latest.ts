import { onScopeDispose, shallowRef, watch, type ShallowRef } from 'vue'
import { faultOf } from '../../graph/fault'
import { useNotice } from '../stores/notice'

/**
 * The answer to a question that keeps changing. One is asked at a time, and those overtaken meanwhile are never asked,
 * so a slow worker builds up no queue. Without a question, the last answer stays.
 */
export function useLatest<Question, Answer>(
  question: () => Question | undefined,
  ask: (question: Question) => Promise<Answer | undefined>,
): { answer: ShallowRef<Answer | undefined>; busy: ShallowRef<boolean> } {
  const [answer, busy, notice] = [shallowRef<Answer>(), shallowRef(false), useNotice()]
  let next: Question | undefined

  async function work(): Promise<void> {
    busy.value = true
    while (next !== undefined) {
      const asked = next
      next = undefined
      answer.value = await ask(asked).catch((error: unknown) => {
        notice.show('The 3D view could not be drawn', faultOf(error, null).text)
        return undefined
      })
    }
    busy.value = false
  }

  watch(
    question,
    (asked) => {
      next = asked
      if (!busy.value) void work()
    },
    { immediate: true },
  )
  onScopeDispose(() => (next = undefined))
  return { answer, busy }
}
