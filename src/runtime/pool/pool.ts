import type { Order, Reply, StartThread, Thread } from './protocol'

/** An idle helper stays this long, since one that is warm solves several times faster than a new one. */
const IDLE_MS = 30_000

export interface Listener {
  onReply(reply: Reply): void
  onDeath(): void
}

/** A thread that is lent to one analysis at a time. */
export interface Helper {
  /** The seconds that it has spent on jobs. */
  experience: number
  send(order: Order): void
  /** Whether its answers are waited for. */
  hold(held: boolean): void
  release(): void
  end(): void
}

interface Member {
  readonly thread: Thread
  experience: number
  listener?: Listener
  timer?: ReturnType<typeof setTimeout>
}

/** The helper threads of a page or a process. It starts none until one is asked for. */
export class Pool {
  private readonly idle = new Set<Member>()

  constructor(private readonly startThread: StartThread) {}

  get idleCount(): number {
    return this.idle.size
  }

  /** An idle helper, or else a new one, or nothing where threads cannot be started. */
  borrow(listener: Listener): Helper | undefined {
    const member = [...this.idle].at(-1) ?? this.start()
    if (!member) return undefined
    this.idle.delete(member)
    clearTimeout(member.timer)
    member.listener = listener
    return {
      get experience() {
        return member.experience
      },
      set experience(seconds: number) {
        member.experience = seconds
      },
      send: (order) => member.thread.send(order),
      hold: (held) => member.thread.hold?.(held),
      release: () => this.rest(member),
      end: () => this.end(member),
    }
  }

  private start(): Member | undefined {
    const onDeath = (): void => {
      const { listener } = member
      this.end(member)
      listener?.onDeath()
    }
    let member: Member
    try {
      member = { thread: this.startThread((reply) => member.listener?.onReply(reply), onDeath), experience: 0 }
    } catch {
      return undefined
    }
    member.thread.hold?.(false)
    return member
  }

  private rest(member: Member): void {
    member.listener = undefined
    member.thread.hold?.(false)
    member.timer = setTimeout(() => this.end(member), IDLE_MS)
    member.timer.unref?.()
    this.idle.add(member)
  }

  private end(member: Member): void {
    member.listener = undefined
    clearTimeout(member.timer)
    this.idle.delete(member)
    member.thread.end()
  }
}
