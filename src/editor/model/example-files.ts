const stemOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1, path.lastIndexOf('.'))

const files = import.meta.glob<string>('../../../graphs/*.json', { query: '?raw', import: 'default' })

/** By the name of the example. */
export const readers: ReadonlyMap<string, () => Promise<string>> = new Map(
  Object.entries(files).map(([path, read]) => [stemOf(path), read]),
)
