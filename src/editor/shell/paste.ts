import { isMultiline } from '../../graph/multiline'
import { setParam } from '../model/edits'
import { catalogue } from '../model/library'
import { useDraft } from '../stores/draft'
import { useWindowEvent } from './window-events'

/** Several lines, pasted while a table's node is selected, become its table. */
export function usePastedTables(): void {
  const draft = useDraft()
  useWindowEvent('paste', (event) => {
    const text = event.clipboardData?.getData('text/plain') ?? ''
    const node = draft.nodes.get(draft.selection?.node ?? '')
    const params = Object.entries(catalogue.get(node?.type ?? '')?.params ?? {})
    const [name] = params.find(([, spec]) => isMultiline(spec)) ?? []
    if (!node || !name || !/[\r\n]/.test(text.trim()) || event.target instanceof HTMLTextAreaElement) return
    event.preventDefault()
    // A field keeps what was typed in it for as long as it has the focus.
    if (event.target instanceof HTMLInputElement) event.target.blur()
    draft.edit(setParam, node.id, name, text)
  })
}
