import { createStore, del, get, promisifyRequest, set, type UseStore } from 'idb-keyval'

/** A graph that the browser keeps. Its text is a graph file, so stored graphs need no format of their own. */
export interface Entry {
  readonly id: string
  /** Changes with every write. */
  readonly revision: string
  readonly title: string
  readonly nodes: number
  /** Milliseconds since 1970. */
  readonly time: number
}

type Summary = Pick<Entry, 'title' | 'nodes'>

let opened: UseStore | undefined
const store = (): UseStore => (opened ??= createStore('equipath', 'graphs'))

/** Entries and texts are kept apart, so that listing reads no text. */
const [ENTRY, TEXT, GROUP] = ['entry/', 'text/', 'group/']

const freshId = (): string => crypto.getRandomValues(new BigUint64Array(1))[0].toString(36)

/**
 * Writes a graph over the entry `previous`. If another tab has written or removed that entry meanwhile, the graph gets
 * a new one instead, so that neither version is lost.
 */
export function put(previous: Entry | undefined, summary: Summary, text: string): Promise<Entry> {
  return store()('readwrite', async (objects) => {
    const stored = previous && (await promisifyRequest<Entry | undefined>(objects.get(ENTRY + previous.id)))
    const id = previous && stored?.revision === previous.revision ? previous.id : freshId()
    const entry = { ...summary, id, revision: freshId(), time: Date.now() }
    objects.put(entry, ENTRY + id)
    objects.put(text, TEXT + id)
    await promisifyRequest(objects.transaction)
    return entry
  })
}

/** The newest first. */
export async function list(): Promise<Entry[]> {
  return (await allUnder<Entry>(ENTRY)).sort((a, b) => b.time - a.time)
}

async function allUnder<Value>(prefix: string): Promise<Value[]> {
  const range = IDBKeyRange.bound(prefix, `${prefix}\uffff`)
  return store()('readonly', (objects) => promisifyRequest<Value[]>(objects.getAll(range)))
}

/** The files of the groups in the user's library. */
export const groupTexts = (): Promise<string[]> => allUnder(GROUP)

/** Without a text, the group is removed. */
export const putGroup = async (name: string, text?: string): Promise<void> =>
  text === undefined ? del(GROUP + name, store()) : set(GROUP + name, text, store())

export const textOf = ({ id }: Entry): Promise<string | undefined> => get(TEXT + id, store())

/** The entry that holds this very text, if there is one. */
export async function find({ title, nodes }: Summary, text: string): Promise<Entry | undefined> {
  for (const entry of await list()) {
    if (entry.title === title && entry.nodes === nodes && (await textOf(entry)) === text) return entry
  }
  return undefined
}

export function remove({ id }: Entry): Promise<void> {
  return store()('readwrite', (objects) => {
    objects.delete(ENTRY + id)
    objects.delete(TEXT + id)
    return promisifyRequest(objects.transaction)
  })
}
