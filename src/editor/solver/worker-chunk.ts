import type { Plugin } from 'vite'

const WORKER_ADDRESS = /new URL\('\.\/([\w-]+)\.ts', import\.meta\.url\)/g

/**
 * For the site's build. Vite bundles a worker apart, so the node library would be downloaded twice. This makes each
 * worker one more entry of the page's own build, and they share their chunks.
 */
export function workerChunk(): Plugin {
  return {
    name: 'worker-chunk',
    apply: 'build',
    enforce: 'pre',
    transform(code, id) {
      if (!id.endsWith('/solver/start-workers.ts')) return undefined
      return code.replace(WORKER_ADDRESS, (_, name: string) => {
        const chunk = this.emitFile({ type: 'chunk', id: id.replace(/start-workers\.ts$/, `${name}.ts`), name })
        return `import.meta.ROLLUP_FILE_URL_${chunk}`
      })
    },
  }
}
