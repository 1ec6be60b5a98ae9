import { nextTick } from 'vue'

/** A run that ends within this time is drawn only once. Drawing it half done would flicker, and delay the curve. */
const FIRST_WAIT_MS = 250
/** After drawing, the page waits this many times as long as the drawing took, which leaves the cores to the solver. */
const IDLE_RATIO = 3

/** Passes on the latest progress of one run, as often as the page can afford to draw it. */
export class ProgressGate<Progress> {
  private held?: Progress
  private timer?: ReturnType<typeof setTimeout>
  private isOpen = false

  constructor(private readonly show: (progress: Progress) => void) {
    this.openIn(FIRST_WAIT_MS)
  }

  offer(progress: Progress): void {
    this.held = progress
    if (this.isOpen) void this.pass()
  }

  /** Discards any progress that has not been passed on. */
  end(): void {
    clearTimeout(this.timer)
    this.held = undefined
  }

  private async pass(): Promise<void> {
    const [start, progress] = [performance.now(), this.held]
    this.isOpen = progress === undefined
    if (progress === undefined) return
    this.held = undefined
    this.show(progress)
    await nextTick()
    this.openIn(IDLE_RATIO * (performance.now() - start))
  }

  private openIn(milliseconds: number): void {
    this.timer = setTimeout(() => void this.pass(), milliseconds)
  }
}
