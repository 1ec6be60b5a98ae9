import { cpSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { defineConfig, type Plugin } from 'vitepress'
import { notices } from '../../src/bundling/notices.js'
import { PLACEHOLDER, relocatePage, relocateScripts } from './any-path'
import { checkLinks } from './check-links'
import { sidebarOf } from './sidebar'

const DOCS = resolve(import.meta.dirname, '..')

// VitePress takes a link with an extension that it does not know for one to a page.
process.env.VITE_EXTRA_EXTENSIONS = 'sbatch'

// VitePress has a Vite of its own, which leaves its loader in the bundle, and the theme's styles hold Lucide's icons.
const vitepress = createRequire(import.meta.url).resolve('vitepress/package.json')
const { emit } = notices([dirname(createRequire(vitepress).resolve('vite/package.json')), '@lucide/vue'])

export default defineConfig({
  title: 'Equipath',
  description: 'The manual of Equipath: nonlinear finite-element analysis as a node graph',
  base: PLACEHOLDER,
  outDir: '../dist/site/docs',
  cacheDir: '../build/manual',
  head: [['link', { rel: 'icon', href: '../icon.svg' }]],
  // The pages are plain Markdown, in which angle brackets and braces are text.
  markdown: { html: false, attrs: { disable: true } },
  themeConfig: {
    // With a target, the manual's router leaves the link to the browser.
    nav: [{ text: 'Open the editor', link: '../index.html', target: '_self' }],
    sidebar: sidebarOf(DOCS),
    search: { provider: 'local', options: { detailedView: true } },
  },
  vite: { plugins: [relocateScripts, emit as Plugin] },
  transformHtml: relocatePage,
  buildEnd({ outDir }) {
    cpSync(join(DOCS, 'examples'), join(outDir, 'examples'), { recursive: true })
    checkLinks(outDir)
  },
})
