import { existsSync } from 'node:fs'
import { basename, dirname, resolve } from 'node:path'
import { embedFile, type EmbeddedFile } from '../graph/embedded-file'
import { pathsNamedBy } from '../graph/including-file'
import type { ParamSpec } from '../graph/param'
import { checkFileSize } from '../graph/file-size'
import { readFile } from './read-file'

/** A file written on Windows should run elsewhere too. */
const portable = (path: string): string => path.replaceAll('\\', '/')

/** The file that a parameter names, with the files that it includes. The node asks for any that are not found. */
export async function embedPath(folder: string, written: string, spec: ParamSpec): Promise<EmbeddedFile> {
  const main = resolve(folder, portable(written))
  const files = [{ name: basename(main), path: main }]
  const embedded: EmbeddedFile[] = []
  let size = 0
  for (const { name, path } of files) {
    const bytes = await readFile(path)
    checkFileSize((size += bytes.length))
    embedded.push(embedFile(name, bytes))
    for (const name of pathsNamedBy(spec, bytes)) {
      // The last place serves a path from another computer.
      const places = [portable(name), resolve(dirname(path), portable(name)), basename(portable(name))]
      const found = places.map((place) => resolve(dirname(main), place)).find(existsSync)
      if (found && !files.slice(1).some((file) => file.name === name)) files.push({ name, path: found })
    }
  }
  const [first, ...included] = embedded
  return included.length > 0 ? { ...first, included } : first
}
