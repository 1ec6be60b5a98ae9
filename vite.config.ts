import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vite'
import { leanCharts } from './src/bundling/lean-charts.ts'
import { MATRIX_SOURCE } from './src/bundling/matrix-source.js'
import { notices } from './src/bundling/notices.js'
import { workerChunk } from './src/editor/solver/worker-chunk.ts'

const { emit, collect } = notices()

export default defineConfig({
  root: 'src/editor',
  publicDir: '../../public',
  // Relative, so that the site works from any sub-path.
  base: './',
  plugins: [vue({ features: { optionsAPI: false } }), workerChunk(), leanCharts, emit],
  resolve: { alias: MATRIX_SOURCE },
  // These let the page share memory between threads.
  server: { headers: { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' } },
  worker: { format: 'es', plugins: collect },
  build: {
    outDir: '../../dist/site',
    emptyOutDir: true,
    chunkSizeWarningLimit: 800,
    modulePreload: {
      polyfill: false,
      // Preloading needs a document, and the workers share every chunk but the page's entry.
      resolveDependencies: (_, chunks, { hostId }) => (/(^|\/)index\b/.test(hostId) ? chunks : []),
    },
  },
})
