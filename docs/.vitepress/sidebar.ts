import { readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import type { DefaultTheme } from 'vitepress'

/** The pages by their file names. The README's table has the same order. */
const SECTIONS = {
  Tutorial: ['tutorial'],
  'How-to guides': [
    'editor',
    'values',
    'groups',
    'plots',
    'view',
    'sharing',
    'meshes',
    'outlines',
    'decks',
    'decks-out',
    'models',
    'rods',
    'discrete-rods',
    'smooth-rods',
    'soft-rods',
    'contact',
    'structures',
    'solids',
    'plasticity',
    'stages',
    'motion',
    'flows',
    'coupling',
    'equations',
    'studies',
    'queue',
    'verify',
    'threads',
    'embedding',
  ],
  Method: [
    'solvers',
    'anm',
    'accelerators',
    'linear-solver',
    'substructures',
    'shells',
    'joints',
    'stability',
    'flow-method',
    'damped-modes',
    'architecture',
  ],
  Reference: [
    'nodes',
    'command-line',
    'graph-files',
    'results',
    'mesh-files',
    'validation',
    'paper',
    'performance',
    'testing',
  ],
}

/** Each entry takes its text from the page's title. A page that no section lists is an error. */
export function sidebarOf(folder: string): DefaultTheme.SidebarItem[] {
  const listed = ['index', ...Object.values(SECTIONS).flat()]
  const stray = readdirSync(folder).find((file) => file.endsWith('.md') && !listed.includes(basename(file, '.md')))
  if (stray) throw new Error(`docs/${stray} is not in the sidebar. Add it to docs/.vitepress/sidebar.ts.`)

  const titleOf = (page: string): string =>
    /^# (.+)/m.exec(readFileSync(join(folder, `${page}.md`), 'utf8'))?.[1] ?? page
  return Object.entries(SECTIONS).map(([text, pages]) => ({
    text,
    items: pages.map((page) => ({ text: titleOf(page), link: `/${page}` })),
  }))
}
