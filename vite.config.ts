import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vitest/config'
import { MATRIX_SOURCE } from './scripts/matrix-source.js'
import { notices } from './scripts/notices.js'
import { workerChunk } from './src/editor/solver/worker-chunk.ts'

const { emit, collect } = notices()

export default defineConfig({
  root: 'src/editor',
  publicDir: '../../public',
  // Relative, so that the site works from any sub-path.
  base: './',
  plugins: [vue(), workerChunk(), emit],
  resolve: { alias: process.env.VITEST ? {} : MATRIX_SOURCE },
  // These let the page share memory between threads.
  server: { headers: { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' } },
  worker: { format: 'es', plugins: collect },
  build: { outDir: '../../dist/site', emptyOutDir: true, chunkSizeWarningLimit: 800 },
  test: { root: import.meta.dirname, include: ['test/**/*.test.ts'], testTimeout: 120_000, maxWorkers: 2 },
})
