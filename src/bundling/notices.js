// Vite's own list of licences misses workers, fonts, compiled code, and the NOTICE files that Apache's licence asks for.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'

const PROJECT = resolve(import.meta.dirname, '../..')

/** They leave code in every bundle without being imported: the kernels' runtime, and the helpers that load chunks. */
const TOOLS = ['assemblyscript', 'vite', 'rolldown']
/** What follows this in a tool's licence is about the tool's own parts. */
const OWN_PARTS = /^# Licenses of bundled dependencies[^]*/m

/** For the packages that name this licence without holding its text. */
const MIT = readFileSync(join(PROJECT, 'LICENSE'), 'utf8').trim()

const packageFolderOf = (path) => /^\0?(.*node_modules\/(@[^/]+\/)?[^/]+)\//.exec(path.replaceAll('\\', '/'))?.[1]

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const further = existsSync(join(folder, 'licenses')) ? readdirSync(join(folder, 'licenses')) : []
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|copying)(\.|-|$)/i.test(file))
    .concat(further.map((file) => join('licenses', file)))
    .map((file) => readFileSync(join(folder, file), 'utf8').replace(OWN_PARTS, '').trim())
  if (texts.length === 0 && license !== 'MIT') throw new Error(`${name} has no licence file, so it cannot be shipped.`)
  const terms = texts.join('\n\n') || MIT.replace(/^Copyright.*/m, `Copyright (c) ${author?.name ?? author}`)
  return `${'='.repeat(80)}\n${name} ${version} (${license})\n\n${terms}\n`
}

/**
 * Writes NOTICES.txt beside a bundle, with our licence and those of the packages in it. `emit` is for the build, and
 * `collect` for the builds of its workers. `tools` are the packages, by name or folder, that it holds without importing.
 */
export function notices(tools = TOOLS) {
  const folders = new Set(tools.map((name) => resolve(PROJECT, 'node_modules', name)))
  let root = PROJECT
  function gather(_, bundle) {
    const paths = Object.values(bundle).flatMap(
      (file) => file.moduleIds ?? file.originalFileNames.map((name) => resolve(root, name)),
    )
    for (const folder of paths.map(packageFolderOf)) if (folder) folders.add(folder)
  }
  const emit = {
    name: 'notices',
    apply: 'build',
    configResolved: (config) => void (root = config.root),
    generateBundle(options, bundle) {
      gather(options, bundle)
      const others = [...new Set([...folders].map(noticeOf))].sort()
      this.emitFile({ type: 'asset', fileName: 'NOTICES.txt', source: [noticeOf(PROJECT), ...others].join('\n') })
    },
  }
  return { emit, collect: () => [{ name: 'notices', generateBundle: gather }] }
}
