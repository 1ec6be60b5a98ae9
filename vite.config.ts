import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vitest/config'
import { workerChunk } from './src/editor/solver/worker-chunk.ts'

export default defineConfig({
  root: 'src/editor',
  publicDir: '../../public',
  // Relative, so that the site works from any sub-path.
  base: './',
  plugins: [vue(), workerChunk()],
  // These let the page share memory between threads.
  server: { headers: { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' } },
  worker: { format: 'es' },
  build: { outDir: '../../dist/site', emptyOutDir: true, chunkSizeWarningLimit: 800 },
  test: { root: import.meta.dirname, include: ['test/**/*.test.ts'], testTimeout: 120_000, maxWorkers: 2 },
})
