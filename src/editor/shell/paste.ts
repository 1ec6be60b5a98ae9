import { isMultiline } from '../../graph/multiline'
import { setParam } from '../model/edits'
import { catalogue } from '../model/library'
import { useDraft } from '../stores/draft'
import { useInputEvent } from './window-events'

/** Several lines, pasted while a table's node is selected, become its table. */
export function usePastedTables(): void {
  const draft = useDraft()
  useInputEvent('paste', (event) => {
    const text = event.clipboardData?.getData('text/plain') ?? ''
    const node = draft.nodes.get(draft.selection?.node ?? '')
    const params = Object.entries(catalogue.get(node?.type ?? '')?.params ?? {})
    const [name] = params.find(([, spec]) => isMultiline(spec)) ?? []
    if (!node || !name || !/[\r\n]/.test(text.trim()) || event.target instanceof HTMLTextAreaElement) return
    event.preventDefault()
    draft.edit(setParam, node.id, name, text)
  })
}
