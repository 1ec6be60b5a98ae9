import { RemoteWorker, type StartThread } from './remote-worker'

/** An idle worker is kept this long, because its compiled code solves several times faster than a new worker's. */
const IDLE_MS = 30_000

/** Lends workers, and starts one only when none is idle. */
export class WorkerPool<Service> {
  /** Each with the timer that will terminate it. */
  private readonly idle = new Map<RemoteWorker<Service>, ReturnType<typeof setTimeout>>()

  constructor(private readonly startThread: StartThread) {}

  get idleCount(): number {
    return this.idle.size
  }

  acquire(): RemoteWorker<Service> {
    const worker = [...this.idle.keys()].at(-1) ?? new RemoteWorker<Service>(this.startThread)
    clearTimeout(this.idle.get(worker))
    this.idle.delete(worker)
    return worker
  }

  release(worker: RemoteWorker<Service>): void {
    if (!worker.isAlive) return
    const timer = setTimeout(() => {
      this.idle.delete(worker)
      worker.terminate()
    }, IDLE_MS)
    // In Node, the timer would keep the process alive.
    timer.unref?.()
    this.idle.set(worker, timer)
  }
}
