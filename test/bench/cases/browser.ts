import { EditorPage } from '../../browser/editor-page'
import { repeat, type Case } from '../harness/case'
import { browser, withPage } from '../harness/page'
import { atMost } from '../harness/row'
import { median } from '../harness/statistics'
import { duration } from '../harness/units'
import { example } from '../models'

const WARM_UP = 10

/** Between edits, so that each finds the page idle. */
const PAUSE_MS = 300

export const editing: Case = {
  peer: browser,
  repeats: 21,
  measure: (repeats) =>
    withPage(async (page) => {
      const editor = new EditorPage(page)
      await editor.state.getByText('Solved').waitFor()
      await editor.load(example('hinged-roof', ['newton']))
      await editor.run()
      await editor.select('shell')
      await editor.tab('Plots')

      const slider = editor.param('thickness').getByRole('slider')
      let direction = -1
      const edit = async (): Promise<number> => {
        await page.waitForTimeout(PAUSE_MS)
        return slider.evaluate(slideAndWait, (direction = -direction))
      }
      await repeat(WARM_UP, edit)
      const seconds = await repeat(repeats, edit)
      return [
        {
          work: `From an edit to the new curve, 726 unknowns, Chromium ${page.context().browser()!.version().split('.')[0]}`,
          ours: `${duration(Math.min(...seconds))} to ${duration(Math.max(...seconds))}`,
          figure: median(seconds),
          unit: duration,
          target: atMost(0.05),
        },
      ]
    }),
}

/** Runs in the page. The seconds from moving a slider one notch until the solved curve has been painted. */
async function slideAndWait(slider: HTMLInputElement, notches: number): Promise<number> {
  const state = document.querySelector('[aria-label="State of the run"]')!
  const labels = (): string => document.querySelector('[data-plot] [role=img]')!.textContent
  const before = labels()
  const start = performance.now()
  slider.stepUp(notches)
  slider.dispatchEvent(new Event('input', { bubbles: true }))
  do {
    await new Promise(requestAnimationFrame)
    if (performance.now() - start > 30_000)
      throw new Error(`No new curve was drawn. The page says: ${state.textContent}`)
  } while (state.textContent !== 'Solved' || labels() === before)
  // A task queued from an animation frame runs once that frame is painted.
  await new Promise((resolve) => setTimeout(resolve))
  return (performance.now() - start) / 1000
}
