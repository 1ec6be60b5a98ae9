/*
 * VitePress writes an absolute base path into a site, but ours must work wherever it is put. So it is built for a
 * placeholder. In pages and styles that becomes a relative path, and scripts take the base from the page's address.
 * This relies on all pages being in one folder.
 */
import type { Plugin } from 'vitepress'

export const PLACEHOLDER = '/__BASE__/'

/** Where VitePress's router and theme read the base. */
const BASE = 'window.__VP_SITE_DATA__.base'

export function relocatePage(html: string): string {
  const setBase = `<script>${BASE} = decodeURI(new URL('.', location).pathname)</script>`
  return html.replaceAll(PLACEHOLDER, './').replace('</body>', `${setBase}</body>`)
}

/** Covers what does not read that base: the addresses of assets, the loader of pages and the search index. */
export const relocateScripts: Plugin = {
  name: 'relocate-scripts',
  enforce: 'pre',
  config: () => ({ experimental: { renderBuiltUrl: (_, { ssr }) => (ssr ? undefined : { relative: true }) } }),
  transform(code, id, options) {
    if (options?.ssr) return undefined
    if (id.includes('/vitepress/dist/client/')) return code.replaceAll('import.meta.env.BASE_URL', BASE)
    // The index is one string in double quotes.
    return id.includes('@localSearchIndex') ? code.replaceAll(PLACEHOLDER, `" + ${BASE} + "`) : undefined
  },
  generateBundle({ dir }, bundle) {
    if (dir?.endsWith('.temp')) return
    const tied = Object.values(bundle).find((file) => file.type === 'chunk' && file.code.includes(PLACEHOLDER))
    if (tied) this.error(`${tied.fileName} still holds the base path, so the manual would not work where it is served.`)
  },
}
