import { execFile, spawnSync } from 'node:child_process'
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { probeScale } from '../../nodes/params'
import { freedomOf } from '../../src/deck/write/freedoms'
import type { Deck } from '../../src/deck/write/write-deck'
import { evaluateParam } from '../../src/graph/evaluate-param'
import type { Graph } from '../../src/graph/graph'
import type { Reading } from '../../src/graph/result'

export const hasCalculix = !spawnSync('ccx', ['-v']).error
export const NO_CALCULIX = 'CalculiX is not installed: there is no ccx on the path'

/** What CalculiX printed. */
export interface Answer {
  /** Why it did not finish, if it did not. */
  readonly failure?: string
  /** By variable and set: the node and its three components, in the last increment. */
  readonly tables: ReadonlyMap<string, readonly (readonly number[])[]>
  /** The same in each increment, with its total time. */
  readonly increments: ReadonlyMap<string, readonly { time: number; rows: readonly (readonly number[])[] }[]>
  readonly bucklingFactors: readonly number[]
  readonly frequencies: readonly number[]
}

export async function solveDeck({ text }: Pick<Deck, 'text'>, seconds: number = 500): Promise<Answer> {
  const cwd = await mkdtemp(join(tmpdir(), 'equipath-'))
  try {
    await writeFile(join(cwd, 'job.inp'), text)
    const options = { cwd, timeout: 1000 * seconds, maxBuffer: 2 ** 28, env: { ...process.env, OMP_NUM_THREADS: '1' } }
    const failure = await new Promise<string | undefined>((resolve) =>
      execFile('ccx', ['job'], options, (error, log) => {
        const said = /\*ERROR.*(\n.*){0,2}/.exec(log)?.[0].replace(/\s+/g, ' ')
        resolve(said ?? (error?.killed ? 'it takes too long' : log.includes('Job finished') ? undefined : 'it crashes'))
      }),
    )
    return { failure, ...parse(await readFile(join(cwd, 'job.dat'), 'utf8').catch(() => '')) }
  } finally {
    await rm(cwd, { recursive: true })
  }
}

function parse(text: string): Answer {
  // Fortran drops the E of an exponent with three digits.
  const rowsOf = (block: string = ''): number[][] =>
    block
      .split('\n')
      .filter((line) => /^\s+\d+\s/.test(line))
      .map((line) =>
        line
          .trim()
          .replace(/(\d)([+-]\d{3})/g, '$1E$2')
          .split(/\s+/)
          .map(Number),
      )
  const tables = new Map<string, number[][]>()
  const increments = new Map<string, { time: number; rows: number[][] }[]>()
  const blocks = text.matchAll(/^ (displacements|forces) .* set (\S+) and time +(\S+)\n\n((?:.+\n)+)/gm)
  for (const [, what, set, time, block] of blocks) {
    const [key, increment] = [`${what === 'forces' ? 'RF' : 'U'} ${set}`, { time: Number(time), rows: rowsOf(block) }]
    tables.set(key, increment.rows)
    if (!increments.get(key)?.push(increment)) increments.set(key, [increment])
  }
  const after = (heading: string): number[][] => rowsOf(/^ +1 .*\n(.+\n)*/m.exec(text.split(heading)[1] ?? '')?.[0])
  return {
    tables,
    increments,
    bucklingFactors: after('B U C K L I N G   F A C T O R').map((row) => row[1]),
    frequencies: after('E I G E N V A L U E   O U T P U T').map((row) => row[3]),
  }
}

const scaleOf = (given: unknown = 1): number => evaluateParam('scale', probeScale, given) as number

/** The probes in each increment of the dynamic steps, whose time starts from 0. */
export function motionOf(graph: Graph, deck: Deck, { increments }: Answer): (Reading & { time: number })[] {
  // Each static step lasts for a time of 1.
  const start = deck.steps.filter(({ procedure }) => procedure === 'static').length
  const [first] = increments.values()
  return first.flatMap(({ time }, k) => {
    const tables = new Map(Array.from(increments, ([key, all]) => [key, all[k].rows]))
    return time > start ? { ...readingOf(graph, deck, { tables }), time: time - start } : []
  })
}

/** λ and the probes at the end of the last static or dynamic step. */
export function readingOf(graph: Graph, { steps, printed }: Deck, { tables }: Pick<Answer, 'tables'>): Reading {
  const probes = printed.map(({ probe, set, variable }) => {
    const { params = {}, type } = graph.nodes.find(
      (node) =>
        node.type.startsWith('probe.') && (node.params?.name ?? (node.type === 'probe.force' ? 'F' : 'w')) === probe,
    )!
    const column = 1 + 'xyz'.indexOf(String(params.component ?? params.quantity ?? 'z').at(-1)!)
    const values = tables.get(`${variable} ${set}`)!.map((row) => row[column])
    const sum = values.reduce((a, b) => a + b)
    const largest = values.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a))
    const value = type === 'probe.force' ? -sum : params.take === 'mean' ? sum / values.length : largest
    return [probe, scaleOf(params.scale) * value] as const
  })
  const { lambda, driven } = steps.findLast(({ procedure }) => procedure === 'static' || procedure === 'dynamic')!
  if (!driven) return { lambda, probes: Object.fromEntries(probes) }
  // The multiple of the load that is nearest to the forces on its nodes.
  let [product, square] = [0, 0]
  for (const [node, ...force] of tables.get(`RF ${driven.set}`)!) {
    force.slice(0, 3).forEach((value, c) => {
      const load = driven.forces.get(freedomOf(node, c)) ?? 0
      product += load * value
      square += load * load
    })
  }
  return { lambda: product / square, probes: Object.fromEntries(probes) }
}
