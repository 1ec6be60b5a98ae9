import { cpus, totalmem } from 'node:os'
import { execute } from './process'
import type { Row } from './row'
import { bytes } from './units'

const HEADINGS = ['Work', 'Ours', 'Peer', 'Result', 'Target', 'Met', 'Peak memory, ours / peer', 'Agreement']
const PEER_PACKAGES = ['calculix-ccx', 'freefem++', 'libsuitesparse-dev', 'libopenblas-dev']

/** In Markdown, aligned as Prettier would. */
export function table(rows: readonly Row[]): string {
  const body = rows.map(cellsOf)
  const widths = HEADINGS.map((heading, i) => Math.max(heading.length, ...body.map((cells) => cells[i].length)))
  return [HEADINGS, widths.map((width) => '-'.repeat(width)), ...body]
    .map((cells) => `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`)
    .join('\n')
}

function cellsOf(row: Row): string[] {
  const { work, ours = '', theirs = '', figure, unit, target, memory = '', agreement = '' } = row
  if (!target) return [work, ours, theirs, unit(figure), '', '', memory, agreement]
  const met = target.sign === '≥' ? figure >= target.bound : figure <= target.bound
  const goal = `${target.sign} ${unit(target.bound)}`
  return [work, ours, theirs, unit(figure), goal, met && !row.inaccurate ? 'yes' : '**no**', memory, agreement]
}

export async function hardware(): Promise<string> {
  const machine = `${cpus()[0].model.trim()}, ${cpus().length} cores, ${bytes(totalmem())}`
  const versions = await Promise.all(PEER_PACKAGES.map(versionOf))
  return `Measured on ${machine}, with ${[`Node ${process.versions.node}`, ...versions.flat()].join(', ')}.`
}

/** The makers' version, without Debian's epoch and revision. */
async function versionOf(name: string): Promise<string[]> {
  const { stdout } = await execute('dpkg-query', ['-W', '-f=${Version}', name]).catch(() => ({ stdout: '' }))
  const version = /\d+\.[\d.]+/.exec(stdout)
  return version ? [`${name} ${version[0]}`] : []
}
