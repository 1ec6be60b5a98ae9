// Builds the command with its dependencies into one script, and keeps its bytecode: node build-command.js [FOLDER]
import { execFileSync } from 'node:child_process'
import { chmodSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { build } from 'vite'
import { MATRIX_SOURCE } from './matrix-source.js'
import { notices } from './notices.js'

const outDir = resolve(process.argv[2] ?? 'dist/cli')

/** Small runs that pass through the code that most models need. What they miss is compiled when it is first called. */
const REHEARSALS = [
  ['graphs/hinged-roof.json', '--json', '--set=roof.nAround=2', '--set=roof.nAlong=2'],
  ['graphs/pullout-cylinder.json', '--set=mesh.nAround=3', '--set=mesh.nAlong=2', '--set=path.target=0.01'],
]

/** Makes the bundle the function that src/cli/launch/load-bundle.ts calls. It is ASCII, which is quickest to read. */
const asFunction = {
  name: 'as-function',
  // The charts are a third of the code, and few runs draw any. They are a file of their own.
  transform: (code) =>
    code
      .replaceAll('import(/* @vite-ignore */ ', 'importModule(')
      .replace(/import\(.\.\.\/plot\/svg.\)/, "importModule('./svg.js')"),
  generateBundle(_, { 'bundle.js': chunk }) {
    const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
    chunk.code = `(function (exports, require, __filename, importModule) {'use strict';${chunk.code.replace(/[^\t\n -~]/g, escaped)}\n})`
  },
}

const launcher = (name) => `src/cli/launch/${name}.ts`

const bundle = (input, output, plugins = []) =>
  build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    plugins,
    define: { 'process.env.NODE_ENV': '"production"' },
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
await bundle(['equipath', 'equipath-helper', 'load-bundle'].map(launcher))
// Node starts a CommonJS file sooner than a module.
writeFileSync(join(outDir, 'package.json'), '{ "type": "commonjs" }\n')
// npm marks the command as a program only when it first links it, and each build writes the file anew.
chmodSync(join(outDir, 'equipath.js'), 0o755)

const rehearse = `(async () => {
  const bundle = require(${JSON.stringify(join(outDir, 'load-bundle.js'))}).loadBundle()
  for (const args of ${JSON.stringify(REHEARSALS)}) await bundle.command(['run', '--threads=1', ...args])
  bundle.writeCache()
})()`
execFileSync(process.execPath, ['--eval', rehearse], { stdio: 'pipe', encoding: 'utf8' })
