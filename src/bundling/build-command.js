// Builds the command with its dependencies into one script, and keeps its bytecode: node build-command.js [FOLDER]
import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { build } from 'vite'
import { MATRIX_SOURCE } from './matrix-source.js'
import { notices } from './notices.js'

const outDir = resolve(process.argv[2] ?? 'dist/cli')

/** With a hash of the source, by which a worker knows whether it would give its sender's digits. */
const version = (() => {
  const files = ['nodes', 'src'].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name.replaceAll('\\', '/')}`),
  )
  const hash = createHash('sha256')
  for (const file of files.filter((name) => name.endsWith('.ts') && !/\/(editor|build)\//.test(name)).sort())
    hash.update(readFileSync(file, 'utf8').replaceAll('\r', ''))
  return `${JSON.parse(readFileSync('package.json', 'utf8')).version}+${hash.digest('hex').slice(0, 8)}`
})()

/** Small runs that pass through the code that most models need. What they miss is compiled when it is first called. */
const REHEARSALS = [
  ['graphs/hinged-roof.json', '--json', '--set=roof.nAround=2', '--set=roof.nAlong=2'],
  ['graphs/pullout-cylinder.json', '--set=mesh.nAround=3', '--set=mesh.nAlong=2', '--set=path.target=0.01'],
]

/** The bundler puts the imports of all of Node's modules at the top. These are slow to load, and a plain run needs none. */
const SELDOM_NEEDED = /(?<=^let \w+ )= require\((?="node:(crypto|http|readline|stream\/consumers)")/gm

/** Makes the bundle the function that src/cli/launch/load-bundle.ts calls. It is ASCII, which is quickest to read. */
const asFunction = {
  name: 'as-function',
  enforce: 'pre',
  // The charts are a third of the code, and few runs draw any. They are a file of their own.
  transform: (code) =>
    code
      .replaceAll('import(/* @vite-ignore */ ', 'importModule(')
      .replace(/import\(.\.\.\/plot\/svg.\)/, "importModule('./svg.js')"),
  generateBundle(_, { 'bundle.js': chunk }) {
    const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
    const body = chunk.code.replace(/[^\t\n -~]/g, escaped).replace(SELDOM_NEEDED, '= requireLazily(')
    chunk.code = `(function (exports, require, requireLazily, __filename, importModule) {'use strict';${body}\n})`
  },
}

const launcher = (name) => `src/cli/launch/${name}.ts`

const bundle = (input, output, plugins = []) =>
  build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    plugins,
    define: { 'process.env.NODE_ENV': '"production"', __VERSION__: JSON.stringify(version) },
    // The build of fflate for Node starts by loading its support for threads, which we do not use.
    resolve: { alias: { ...MATRIX_SOURCE, fflate: 'fflate/browser' } },
    ssr: { noExternal: true },
    build: {
      ssr: true,
      outDir,
      emptyOutDir: false,
      target: 'node20',
      rolldownOptions: {
        input,
        output: { format: 'cjs', entryFileNames: '[name].js', chunkFileNames: '[name].js', ...output },
      },
    },
  })

rmSync(outDir, { recursive: true, force: true })
const { emit, collect } = notices()
await bundle('src/plot/svg.ts', { codeSplitting: false }, collect())
await bundle(launcher('bundle'), { codeSplitting: false, comments: false }, [asFunction, emit])
await bundle(['equipath', 'equipath-helper', 'equipath-solver', 'load-bundle'].map(launcher))
// Node starts a CommonJS file sooner than a module.
writeFileSync(join(outDir, 'package.json'), '{ "type": "commonjs" }\n')
// npm marks the command as a program only when it first links it, and each build writes the file anew.
chmodSync(join(outDir, 'equipath.js'), 0o755)

const rehearse = `(async () => {
  const bundle = require(${JSON.stringify(join(outDir, 'load-bundle.js'))}).loadBundle()
  for (const args of ${JSON.stringify(REHEARSALS)}) await bundle.command(['run', '--threads=1', ...args])
  bundle.writeCache()
})()`
execFileSync(process.execPath, ['--eval', rehearse], { stdio: ['ignore', 'ignore', 'pipe'], encoding: 'utf8' })
