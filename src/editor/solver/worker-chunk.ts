import type { Plugin } from 'vite'

const WORKER_ADDRESS = /new URL\('\.\/worker\.ts', import\.meta\.url\)/

/**
 * For the site's build. Vite bundles a worker apart, so the node library would be downloaded twice. This makes the
 * worker one more entry of the page's own build, and the two share their chunks.
 */
export function workerChunk(): Plugin {
  return {
    name: 'worker-chunk',
    apply: 'build',
    enforce: 'pre',
    transform(code, id) {
      if (!id.endsWith('/solver/thread.ts')) return undefined
      const chunk = this.emitFile({ type: 'chunk', id: id.replace(/thread\.ts$/, 'worker.ts'), name: 'worker' })
      return code.replace(WORKER_ADDRESS, `import.meta.ROLLUP_FILE_URL_${chunk}`)
    },
  }
}
