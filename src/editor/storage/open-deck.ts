import { wrap } from 'comlink'
import type { convertDeck, ConvertedDeck } from '../../deck/read/convert-deck'
import { contentOf, type EmbeddedFile } from '../../graph/embedded-file'
import { faultOf } from '../../graph/fault'
import type { Graph } from '../../graph/graph'
import { formatOf, withoutUtf16 } from '../../mesh/import/format'
import { useDeckQuestion, type DeckChoice } from '../stores/deck-question'

/** A file from a mesher has neither materials nor steps. */
function hasModel(file: EmbeddedFile): boolean {
  const texts = [file, ...(file.included ?? [])].map((each) => new TextDecoder().decode(withoutUtf16(contentOf(each))))
  return texts.some((text) => /^[ \t]*\*[ \t]*(step|material)\b/im.test(text))
}

/** A large deck takes seconds, and the page must stay alive. */
async function convertInWorker(file: EmbeddedFile): Promise<ConvertedDeck> {
  const worker = new Worker(new URL('./deck-worker.ts', import.meta.url), { type: 'module' })
  const failure = new Promise<never>((_, reject) => {
    worker.onerror = () => reject(new Error('The code that reads decks did not load. Reload the page.'))
  })
  return Promise.race([wrap<typeof convertDeck>(worker)(file), failure]).finally(() => worker.terminate())
}

/** What a file stands for: the graph of a whole deck, or else only a mesh. If some of it is lost, the user chooses. */
export async function graphOfDeck(
  file: EmbeddedFile,
  bytes: Uint8Array,
): Promise<Graph | Exclude<DeckChoice, 'graph'>> {
  if (formatOf(bytes) !== 'inp' || !hasModel(file)) return 'mesh'
  let fault = 'No element is left without these.'
  const { graph, omissions = [] }: Partial<ConvertedDeck> = await convertInWorker(file).catch((error: unknown) => {
    fault = faultOf(error, null).text
    return {}
  })
  if (graph && omissions.length === 0) return graph
  const question = useDeckQuestion()
  const choice = await new Promise<DeckChoice>((answer) => {
    question.current = { name: file.name, omissions, fault: graph ? undefined : fault, answer }
  })
  question.current = undefined
  return choice === 'graph' ? (graph ?? 'cancel') : choice
}
