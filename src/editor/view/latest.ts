import { onScopeDispose, shallowRef, watch, type ShallowRef } from 'vue'
import { faultOf } from '../../graph/fault'
import { useNotice } from '../stores/notice'

/**
 * Keeps the answer to a changing question up to date. Only one request is in progress at a time, and only the latest
 * question is asked next, so a slow worker builds up no queue. Without a question, the last answer stays.
 */
export function useLatest<Question, Answer>(
  question: () => Question | undefined,
  ask: (question: Question) => Promise<Answer | undefined>,
): { answer: ShallowRef<Answer | undefined>; busy: ShallowRef<boolean> } {
  const [answer, busy, notice] = [shallowRef<Answer>(), shallowRef(false), useNotice()]
  let next: Question | undefined

  async function askUntilCurrent(): Promise<void> {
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
      if (!busy.value) void askUntilCurrent()
    },
    { immediate: true },
  )
  onScopeDispose(() => (next = undefined))
  return { answer, busy }
}
