import { defineConfig } from 'vite'

/** Bundles the command with its dependencies, so that it starts without searching node_modules. */
export default defineConfig({
  publicDir: false,
  define: { 'process.env.NODE_ENV': '"production"' },
  ssr: { noExternal: true },
  build: {
    ssr: true,
    rollupOptions: {
      input: { equipath: 'src/cli/equipath.ts', 'equipath-helper': 'nodes/threads/helper.ts' },
      // Whichever chunk starts a helper looks for it in its own folder.
      output: { chunkFileNames: '[name]-[hash].js' },
    },
    outDir: 'dist/cli',
    target: 'node20',
  },
})
