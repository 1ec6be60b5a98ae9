import { excerpt, type Source } from './source'

/** A keyword line, and the data lines under it. */
export interface Card {
  /** In upper case, without the star. */
  readonly keyword: string
  /** By their names in upper case. A flag has the value ''. */
  readonly options: ReadonlyMap<string, string>
  /** The fields of each line, read on demand. A line that ends in a comma has an empty last field. */
  readonly rows: Iterable<string[]>
}

export function* cardsOf(source: Source): Generator<Card> {
  let line = nextStatement(source)
  if (line !== undefined && !line.startsWith('*')) {
    throw source.error(`expected a keyword such as *Node, but found ${excerpt(line)}.`)
  }

  function* rows(): Generator<string[]> {
    while ((line = nextStatement(source)) !== undefined && !line.startsWith('*')) yield fieldsOf(line)
  }

  while (line !== undefined) {
    const fields = fieldsOf(line.slice(1))
    line = undefined
    const data = rows()
    let first: string[] | undefined = data.next().value
    // After a comma, options may go on in the next line.
    while (fields.at(-1) === '' && first?.some((field) => /=|^generate$/i.test(field))) {
      for (const field of first) fields.push(field)
      first = data.next().value
    }
    const [keyword, ...options] = fields.filter(Boolean)
    yield {
      keyword: (keyword ?? '').toUpperCase().replace(/\s+/g, ' '),
      options: new Map(options.map(optionOf)),
      rows: first ? resumed(first, data) : [],
    }
    while (!data.next().done);
  }
}

function* resumed(first: string[], rest: Iterator<string[]>): Generator<string[]> {
  yield first
  for (let next = rest.next(); !next.done; next = rest.next()) yield next.value
}

function nextStatement(source: Source): string | undefined {
  for (const line of source.lines()) if (!line.startsWith('**')) return line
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

function optionOf(field: string): [name: string, value: string] {
  const [name, ...value] = field.split('=')
  return [name.trim().toUpperCase(), value.join('=').trim()]
}
