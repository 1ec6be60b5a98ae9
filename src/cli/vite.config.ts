import { chmodSync } from 'node:fs'
import { join } from 'node:path'
import { defineConfig, type Plugin } from 'vite'
import { MATRIX_SOURCE } from '../bundling/matrix-source.js'
import { notices } from '../bundling/notices.js'

/** npm marks the command as a program only when it first links it, and each build writes the file anew. */
const executable: Plugin = {
  name: 'executable',
  writeBundle: ({ dir = '.' }) => chmodSync(join(dir, 'equipath.js'), 0o755),
}

/** Bundles the command with its dependencies, so that it starts without searching node_modules. */
export default defineConfig({
  publicDir: false,
  plugins: [executable, notices().emit],
  define: { 'process.env.NODE_ENV': '"production"' },
  resolve: { alias: MATRIX_SOURCE },
  ssr: { noExternal: true },
  build: {
    ssr: true,
    rollupOptions: {
      input: { equipath: 'src/cli/equipath.ts', 'equipath-helper': 'src/threads/helper.ts' },
      // Whichever chunk starts a helper looks for it in its own folder.
      output: { chunkFileNames: '[name]-[hash].js' },
    },
    outDir: 'dist/cli',
    target: 'node20',
  },
})
