import { defineConfig } from 'vite'

/** Bundles the command with its dependencies, so that it starts without searching node_modules. */
export default defineConfig({
  publicDir: false,
  define: { 'process.env.NODE_ENV': '"production"' },
  ssr: { noExternal: true },
  build: {
    ssr: 'src/cli/equipath.ts',
    outDir: 'dist/cli',
    target: 'node20',
  },
})
