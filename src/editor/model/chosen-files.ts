import { contentOf, type EmbeddedFile } from '../../graph/embedded-file'
import { includedPaths } from '../../mesh/import/abaqus-cards'
import { fileAt } from '../../mesh/import/abaqus-deck'

/**
 * What a file parameter holds once the user has chosen some files: the file that includes all the chosen ones, with
 * what it includes. So the files of one mesh may be chosen together, or one after another in any order.
 */
export function withChosenFiles(present: EmbeddedFile | undefined, chosen: readonly EmbeddedFile[]): EmbeddedFile {
  const earlier = present ? [present, ...(present.included ?? [])].filter(({ name }) => !fileAt(name, chosen)) : []
  const files = [...chosen, ...earlier.map(({ name, gzip }) => ({ name, gzip }))]
  const paths = new Map(files.map((file) => [file, pathsOf(file)]))
  const families = files.map((main) => {
    const family = new Set([main])
    for (const file of family) for (const path of paths.get(file) ?? []) family.add(fileAt(path, files) ?? main)
    return [...family]
  })
  const [largest] = families
    .filter((family) => chosen.every((file) => family.includes(file)))
    .sort((a, b) => b.length - a.length)
  if (!largest)
    throw new Error('None of these files includes all the others. Choose one, with the files that it includes.')
  const [main, ...included] = largest
  return included.length > 0 ? { ...main, included } : main
}

/** A damaged file must not stand in the way of its replacement. */
function pathsOf(file: EmbeddedFile): string[] {
  try {
    return includedPaths(contentOf(file))
  } catch {
    return []
  }
}
