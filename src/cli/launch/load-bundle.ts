import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Script } from 'node:vm'
import type * as Entries from './bundle'

const [BUNDLE, CACHE] = ['bundle.js', 'bundle.cache'].map((name) => join(__dirname, name))

export type Bundle = typeof Entries & {
  /** Keeps the bytecode of every function that has run so far. */
  writeCache(): void
}

const requireLazily = (id: string): object =>
  new Proxy({}, { get: (_, name) => Reflect.get(process.getBuiltinModule(id) ?? {}, name) })

/**
 * Starts from the bytecode that the build kept, since parsing and compiling take longer than solving a small model.
 * Another version of Node rejects that cache, and compiles the source as usual.
 */
export function loadBundle(): Bundle {
  const cachedData = existsSync(CACHE) ? readFileSync(CACHE) : undefined
  const script = new Script(readFileSync(BUNDLE, 'latin1'), { filename: BUNDLE, cachedData })
  const bundle = { writeCache: () => writeFileSync(CACHE, script.createCachedData()) }
  // A script that comes from a cache cannot import a module by itself.
  script.runInThisContext()(bundle, require, requireLazily, BUNDLE, (url: string) => import(url))
  return bundle as Bundle
}
