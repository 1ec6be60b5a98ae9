import fc from 'fast-check'
import { expect, it } from 'vitest'
import { builtinNodes } from '../../nodes'
import { runGraph } from '../../src/runtime/run-graph'
import { ASSEMBLY, bar, beamSection, convert, line, SHELL, SOLID, step, strip } from './sample-decks'

const SETTINGS = { seed: 18, numRuns: Number(process.env.FUZZ_RUNS ?? 300) }

const DECKS = [
  ASSEMBLY,
  `${strip('S4', { count: 2 }) + SHELL}*TRANSFORM, NSET=TIP, TYPE=C\n0, 0, 0, 0, 0, 1\n*AMPLITUDE, NAME=A\n0, 0, 1, 2\n` +
    step('*DLOAD, AMPLITUDE=A\nALL, P, 1\n*BOUNDARY\nTIP, 1, 1, 0.1', ', NLGEOM') +
    step('*TEMPERATURE\nEVERY, 5, 1') +
    step('', ', PERTURBATION', '*FREQUENCY\n2'),
  `${line('B31', 2) + beamSection('PIPE', '2, 1')}*NODE\n9, 0, 5, 0\n8, 50, 5, 0\n*ELEMENT, TYPE=SPRINGA, ELSET=S\n7, 9, 3\n*SPRING, ELSET=S\n\n10.\n` +
    `*ELEMENT, TYPE=MASS, ELSET=M\n8, 3\n*MASS, ELSET=M\n1\n*MPC\nPIN, 8, 2\n*EQUATION\n2\n9, 1, 1, 2, 2, -1\n` +
    step('*DLOAD\nALL, GRAV, 1, 0, 0, 1\n*CLOAD\nTIP, 1, -1', '', '*BUCKLE\n1'),
  `${bar('C3D8', 1) + SOLID.replace('*DENSITY', '*PLASTIC\n200, 0\n300, 0.1\n*DENSITY')}*NODE\n90, 0, 0, 0\n91, 0, 0, 0\n` +
    `*RIGID BODY, NSET=TIP, REF NODE=90, ROT NODE=91\n*SURFACE, NAME=F\nEND, S3\n*COUPLING, REF NODE=90, SURFACE=F\n*DISTRIBUTING\n1, 6\n` +
    step('*CLOAD\n91, 1, 5\n*DSLOAD\nF, P, 1', ', NLGEOM', '*STATIC, RIKS\n0.1, 1, , , 2, 90, 1, 3'),
].map((deck) => deck.trimEnd().split('\n'))

const JUNK = [
  '',
  '0',
  '-1',
  '1',
  '2',
  '7',
  '0.5',
  '1e308',
  '1e-308',
  '999999999999',
  'NaN',
  'TIP',
  'ALL',
  'A.1',
  '__proto__',
  '"',
  '*',
  'é',
]

const edit = fc.record({ kind: fc.nat(4), at: fc.nat(), other: fc.nat(), junk: fc.constantFrom(...JUNK) })

function damaged(lines, { kind, at, other, junk }) {
  const [i, j] = [at % lines.length, other % lines.length]
  if (kind === 0) return lines.toSpliced(i, 1)
  if (kind === 1) return lines.toSpliced(i, 0, lines[j])
  const fields = lines[i].split(/(?<=[,=])/)
  const k = other % fields.length
  return lines.with(
    i,
    kind === 2 ? `${lines[i]}, ${junk}` : fields.with(k, junk + (/[,=]$/.exec(fields[k]) ?? '')).join(''),
  )
}

/** What JavaScript says of a fault in our own code. */
const RAW = /undefined|NaN|\bnull\b|not a function|not iterable|Invalid (array|typed)|call stack/

it('a damaged deck gives a graph or a clear error', async () => {
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...DECKS), fc.array(edit, { minLength: 1, maxLength: 3 }), async (deck, edits) => {
      const text = `${edits.reduce(damaged, deck).join('\n')}\n`
      const said = []
      try {
        const { graph, omissions, notes } = convert(text)
        const { messages = [] } = graph ? await runGraph(graph, builtinNodes, { check: true }) : {}
        said.push(...notes, ...omissions.map(({ reason }) => reason), ...messages.map((message) => message.text))
      } catch (error) {
        expect(error.cause.constructor, text).toBe(Error)
        said.push(error.message)
      }
      for (const each of text.includes('NaN') ? [] : said) expect(each, text).not.toMatch(RAW)
    }),
    SETTINGS,
  )
}, 600_000)

it('no unknown keyword or option goes unreported', () => {
  for (const deck of DECKS) {
    expect(convert(`${deck.join('\n')}\n`).omissions).toEqual([])
    for (const [k, text] of deck.entries()) {
      if (!text.startsWith('*')) continue
      const changes = [deck.toSpliced(k, 0, '*MYSTERY')]
      if (!/^\*(heading|output|node (print|output))/i.test(text)) changes.push(deck.with(k, `${text}, MYSTERY=1`))
      for (const changed of changes) {
        let said
        try {
          said = JSON.stringify(convert(`${changed.join('\n')}\n`).omissions)
        } catch (error) {
          said = error.message
        }
        expect(said, changed[k]).toMatch(/MYSTERY|after it/)
      }
    }
  }
})

it('case, blanks, comments and line ends change nothing', () => {
  const respell = (text, style) =>
    [
      text,
      `** note\n${text}`,
      `${text}\r`,
      text.replaceAll(', ', ','),
      `${text.replaceAll(',', ' ,\t')}  \n`,
      text.replace(/^\*[^,]*/, (word) => word.toLowerCase()),
    ][style]
  fc.assert(
    fc.property(fc.constantFrom(...DECKS), fc.infiniteStream(fc.nat(5)), (deck, styles) => {
      const text = deck.map((each) => respell(each, styles.next().value)).join('\n')
      expect(convert(`${text}\n`)).toEqual(convert(`${deck.join('\n')}\n`))
    }),
    { ...SETTINGS, numRuns: 30 },
  )
})
