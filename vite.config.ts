import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  root: 'src/editor',
  publicDir: '../../public',
  // Relative, so that the site works from any sub-path.
  base: './',
  plugins: [vue()],
  worker: { format: 'es' },
  build: { outDir: '../../dist/site', emptyOutDir: true, chunkSizeWarningLimit: 800 },
  test: { root: import.meta.dirname, include: ['test/**/*.test.ts'], testTimeout: 120_000 },
})
