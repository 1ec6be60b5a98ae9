import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { solve } from '../../src/api'
import { plotSvg } from '../../src/plot/svg'

/* Draws the first plot of each example, or of those named as arguments. */

const wanted = process.argv.slice(2)
const names = readdirSync('graphs').flatMap((file) => file.match(/^(.*)\.json$/)?.[1] ?? [])
mkdirSync('graphs/pictures', { recursive: true })
for (const name of names.filter((each) => wanted.length === 0 || wanted.includes(each))) {
  const { plots, runs } = await solve(readFileSync(`graphs/${name}.json`, 'utf8'))
  if (plots.length === 0) throw new Error(`${name} has no plot to draw.`)
  writeFileSync(`graphs/pictures/${name}.svg`, plotSvg(plots[0], runs, [510, 340]))
}
