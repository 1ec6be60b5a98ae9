// Builds the package's entries and their types into dist/lib.
import vue from '@vitejs/plugin-vue'
import { execFileSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { build } from 'vite'
import { MATRIX_SOURCE } from './matrix-source.js'
import { notices } from './notices.js'

const SCOPE = ':where(.equipath)'

/** The site's styles own the page. In someone else's they must keep to the editor. */
const scopeStyles = {
  postcssPlugin: 'scope',
  Once(root, { result }) {
    if (!/styles[\\/](base|tokens)\.css$/.test(result.opts.from)) return
    root.walkRules((rule) => {
      if (rule.parent.name === 'keyframes') return
      rule.selectors = rule.selectors.map((selector) => `${SCOPE} ${selector}`)
    })
  },
}

const { emit, collect } = notices()

await build({
  configFile: false,
  logLevel: 'warn',
  base: './',
  plugins: [vue(), emit],
  // A host's bundler copies a worker as it is, and would leave any further chunks of it behind.
  worker: { format: 'es', plugins: collect, rolldownOptions: { output: { codeSplitting: false } } },
  resolve: { alias: MATRIX_SOURCE },
  css: { postcss: { plugins: [scopeStyles] } },
  define: { 'process.env.NODE_ENV': '"production"', __VUE_PROD_DEVTOOLS__: 'false' },
  build: {
    outDir: 'dist/lib',
    copyPublicDir: false,
    lib: {
      entry: {
        index: 'src/api/index.ts',
        'equipath-helper': 'src/threads/helper.ts',
        rete: 'src/editor/embed/rete.ts',
        vue: 'src/editor/embed/vue.ts',
      },
      formats: ['es'],
      cssFileName: 'style',
    },
    // Pinia is bundled: it has one active store for each copy of it, and the host's must stay the host's.
    rollupOptions: { external: ['vue', 'rete'] },
  },
})

const TYPES = 'dist/lib/types'
execFileSync(
  process.execPath,
  [createRequire(import.meta.url).resolve('typescript/bin/tsc'), '-p', 'src/api/tsconfig.json'],
  { stdio: 'inherit' },
)

// Node's own resolution wants the extensions that the source leaves out.
for (const name of readdirSync(TYPES, { recursive: true }).filter((file) => file.endsWith('.d.ts'))) {
  const file = join(TYPES, name)
  const withExtension = (_, before, quote, path) =>
    `${before}${quote}${path}${existsSync(join(dirname(file), `${path}.d.ts`)) ? '' : '/index'}.js${quote}`
  const text = readFileSync(file, 'utf8').replace(/^import '.*\.css';\n/gm, '')
  writeFileSync(file, text.replace(/(from |import\()(['"])(\.[^'"]*)\2/g, withExtension))
}
