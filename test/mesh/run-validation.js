import { createServer } from 'vite'

// Vite loads the TypeScript sources, so there is nothing to build first.
const vite = await createServer({
  configFile: false,
  server: { middlewareMode: true, ws: false, watch: null },
  optimizeDeps: { noDiscovery: true },
})
try {
  await vite.ssrLoadModule('/test/mesh/validate-meshes.ts')
} finally {
  await vite.close()
}
