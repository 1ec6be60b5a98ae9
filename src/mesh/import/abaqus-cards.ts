import { Deck } from './abaqus-deck'
import { keywordOf, optionOf } from './abaqus-keywords'
import { formatOf, withoutUtf16 } from './format'
import { excerpt } from './source'

/** A keyword line, and the data lines under it. */
export interface Card {
  /** Spelled out in upper case, without the star. */
  readonly keyword: string
  /** By their full names in upper case. A flag has the value ''. */
  readonly options: ReadonlyMap<string, string>
  readonly unknownOptions: readonly string[]
  /** Of the keyword line, such as `line 12`. */
  readonly place: string
  /** The fields of each line, read on demand. A line that ends in a comma has an empty last field. */
  readonly rows: Iterable<string[]>
}

export function* cardsOf(deck: Deck): Generator<Card> {
  let line = nextStatement(deck)
  // A title may stand above the first keyword, but data may not.
  for (; line !== undefined && !line.startsWith('*'); line = nextStatement(deck)) {
    if (/^\d+\s*,/.test(line)) throw deck.error(`expected a keyword such as *Node, but found ${excerpt(line)}.`)
  }

  function* rows(): Generator<string[]> {
    while ((line = nextStatement(deck)) !== undefined && !line.startsWith('*')) yield fieldsOf(line)
  }

  while (line !== undefined) {
    const [fields, { place }] = [fieldsOf(line.slice(1)), deck]
    line = undefined
    const data = rows()
    includeInput(deck, fields)
    let first: string[] | undefined = data.next().value
    // After a comma, options may go on in the next line.
    while (fields.at(-1) === '' && first?.some((field) => /=|^(gen(erate)?|internal|unsorted)$/i.test(field))) {
      includeInput(deck, [fields[0], ...first])
      for (const field of first) fields.push(field)
      first = data.next().value
    }
    yield { ...headingOf(fields), place, rows: first ? resumed(first, data) : [] }
    while (!data.next().done);
  }
}

/** The paths that a mesh file includes directly. Only an Abaqus or CalculiX file has any. */
export function includedPaths(bytes: Uint8Array): string[] {
  if (formatOf(bytes) !== 'inp') return []
  const deck = new Deck(withoutUtf16(bytes), [])
  try {
    // A file that is itself included may start with data.
    for (const line of deck.lines()) if (/^\*[^*]/.test(line)) includeInput(deck, fieldsOf(line.slice(1)))
  } catch {
    // The import reports the fault, with its place.
  }
  return [...deck.missing]
}

function headingOf([word, ...fields]: readonly string[]): Omit<Card, 'rows' | 'place'> {
  const keyword = keywordOf(word)
  const options = new Map<string, string>()
  const unknownOptions: string[] = []
  for (const field of fields.filter(Boolean)) {
    const [name, ...value] = field.split('=')
    const option = optionOf(keyword, name)
    if (option) options.set(option, value.join('=').trim())
    else unknownOptions.push(name.trim())
  }
  return { keyword, options, unknownOptions }
}

/** The keywords that are read may take their data lines from another file. */
function includeInput(deck: Deck, fields: readonly string[]): void {
  const { keyword, options } = headingOf(fields)
  const path = options.get('INPUT')
  if (path && /^(INCLUDE|NODE|ELEMENT|MPC|EQUATION)$/.test(keyword)) deck.include(path)
  else if (keyword === 'INCLUDE') throw deck.error('*INCLUDE needs a file, as in INPUT=mesh.inp.')
}

function* resumed(first: string[], rest: Iterator<string[]>): Generator<string[]> {
  yield first
  for (let next = rest.next(); !next.done; next = rest.next()) yield next.value
}

/** An included file may go on with the data of the keyword above it, so *INCLUDE makes no card. */
function nextStatement(deck: Deck): string | undefined {
  for (const line of deck.lines()) {
    if (line.startsWith('**')) continue
    const fields = line.startsWith('*') && fieldsOf(line.slice(1))
    if (!fields || keywordOf(fields[0]) !== 'INCLUDE') return line
    includeInput(deck, fields)
  }
  return undefined
}

/** Splits at the commas outside quotes, and drops the quotes. */
function fieldsOf(line: string): string[] {
  const fields = ['']
  line.split('"').forEach((stretch, k) => {
    const [first, ...others] = k % 2 === 0 ? stretch.split(',') : [stretch]
    fields[fields.length - 1] += first
    for (const field of others) fields.push(field)
  })
  return fields.map((field) => field.trim())
}
