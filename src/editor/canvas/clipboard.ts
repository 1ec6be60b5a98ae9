import { faultOf } from '../../graph/fault'
import type { Position } from '../../graph/graph'
import { withContents } from '../model/frames'
import { removeItems, sizeOf } from '../model/items'
import { readGraph } from '../model/lazy-read'
import { withPositions } from '../model/lazy-tidy'
import { isClaimed, useInputEvent } from '../shell/window-events'
import { useDraft } from '../stores/draft'
import { useNotice } from '../stores/notice'
import type { Commands } from './commands'

/** Firefox also gives the text that is selected in a field which has lost the focus, but not as a range. */
function hasSelectedText(): boolean {
  const selection = getSelection()
  return selection?.type === 'Range' && selection.toString() !== ''
}

/** What is copied is the text of a graph file, so it can be pasted in another tab, or into a message. */
export function useClipboard(commands: Commands, pointer: () => Position | undefined): void {
  const [draft, notice] = [useDraft(), useNotice()]

  function copy(event: ClipboardEvent): void {
    if (isClaimed(event) || sizeOf(draft.selected) === 0 || hasSelectedText()) return
    event.preventDefault()
    event.clipboardData?.setData('text/plain', JSON.stringify(commands.copy()))
    if (event.type !== 'cut') return
    draft.edit(removeItems, withContents(draft.level, draft.shapes, draft.selected))
    draft.selection = undefined
  }

  async function paste(event: ClipboardEvent): Promise<void> {
    const text = event.clipboardData?.getData('text/plain') ?? ''
    if (isClaimed(event) || !text.includes('"equipath-graph"')) return
    event.preventDefault()
    // A selected table would take these lines for its data.
    event.stopImmediatePropagation()
    try {
      commands.insert(await withPositions(await readGraph(text)), pointer())
    } catch (error) {
      notice.show('Cannot paste', faultOf(error, null).text)
    }
  }

  useInputEvent('copy', copy)
  useInputEvent('cut', copy)
  useInputEvent('paste', (event) => void paste(event), { capture: true })
}
