import { defineConfig } from 'vite'

/** One bundle for all threads: a module runner would make the solvers several times slower. */
export default defineConfig({
  publicDir: false,
  logLevel: 'warn',
  define: { 'process.env.NODE_ENV': '"production"' },
  ssr: { noExternal: true },
  build: {
    ssr: true,
    rollupOptions: {
      input: { main: 'test/validate/main.ts', worker: 'test/validate/worker.ts' },
      output: { chunkFileNames: '[name].js' },
    },
    outDir: 'build/validate',
    target: 'node20',
  },
})
