import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

/** VitePress checks links to pages. This also checks those to headings and to other files, in the built site. */
export function checkLinks(site: string): void {
  const names = readdirSync(site).filter((name) => name.endsWith('.html'))
  const pages = new Map(names.map((name) => [name, readFileSync(join(site, name), 'utf8')]))
  const dead = [...pages].flatMap(([name, html]) =>
    [...html.matchAll(/<a [^>]*?href="(?!\w+:)(?:\.\/)?([^"#]*)#?([^"]*)"/g)].flatMap(([, path, heading]) => {
      const file = path || name
      const found = heading
        ? pages.get(file)?.includes(` id="${decodeURIComponent(heading)}"`)
        : existsSync(join(site, file))
      return found ? [] : [`${name} links to ${file}#${heading}`]
    }),
  )
  if (dead.length > 0) throw new Error(`The manual has dead links:\n${dead.join('\n')}`)
}
