import { faultOf } from '../graph/fault'
import type { Repetition } from './evaluation'
import type { Computation } from './invoke'
import { stopMessage } from './snapshot'

/** How a long node takes turns with the rest of its thread. */
export interface StepControl {
  stopped(): boolean
  /** Awaited after each step. A request to stop can arrive only while the event loop turns. */
  yieldToEventLoop(): Promise<void>
}

/** Advances the computation of the node `id` until it ends or is stopped, and keeps `repetition` up to date. */
export async function drive(
  id: string,
  computation: Pick<Computation, 'next' | 'return'>,
  repetition: Repetition,
  control: StepControl,
): Promise<void> {
  while (!control.stopped()) {
    const next = computation.next()
    if (next.done) return finish(repetition, next.value)
    repetition.output = next.value.runs
    repetition.fraction = next.value.fraction
    await control.yieldToEventLoop()
  }
  computation.return(undefined)
  repetition.state = 'stopped'
  repetition.messages.push(stopMessage(id))
}

export function finish(repetition: Repetition, output: unknown): void {
  repetition.state = 'done'
  repetition.fraction = 1
  repetition.output = output
}

/** Records what the node `id` threw. If that blames another node of the graph, this one is only blocked. */
export function fail(repetition: Repetition, error: unknown, id: string, nodes: ReadonlyMap<string, unknown>): void {
  const fault = faultOf(error, id)
  const node = fault.node !== null && nodes.has(fault.node) ? fault.node : id
  repetition.messages.push({ ...fault, node })
  repetition.state = node === id ? 'failed' : 'blocked'
}

/** Lets waiting events in. A timer would do, but a browser holds it back for milliseconds, or a second when hidden. */
export function eventLoopTurn(): Promise<void> {
  return new Promise((resume) => {
    if (typeof setImmediate === 'function') return void setImmediate(resume)
    const { port1, port2 } = new MessageChannel()
    port1.onmessage = () => {
      port1.close()
      resume()
    }
    port2.postMessage(0)
  })
}
