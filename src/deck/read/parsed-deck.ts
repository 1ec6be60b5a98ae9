import { Deck, type NamedFile } from '../../mesh/import/abaqus-deck'
import { folded, spelledOut } from '../../mesh/import/abaqus-keywords'
import type { AbaqusPart } from '../../mesh/import/abaqus-part'
import { readParts } from '../../mesh/import/abaqus-parts'
import type { PlacedElement, Scope } from '../../mesh/import/abaqus-scope'
import { withoutUtf16 } from '../../mesh/import/format'
import { MeshFile } from '../../mesh/import/mesh-file'
import { excerpt } from '../../mesh/import/source'
import { listLabels } from '../../mesh/orient'
import { isOfAbaqus, type Dialect } from './dialect'
import type { Findings } from './findings'
import { KNOWN, NOTED } from './keywords'
import { Statement, type StoredCard } from './statement'

/** A deck's lines, which notes each comment `** equipath: TYPE` for the keyword below it. */
class HintedDeck extends Deck {
  readonly hints = new Map<string, string>()
  private hint?: string

  override nextLine(): string | undefined {
    const line = super.nextLine()
    if (line?.startsWith('**')) this.hint = /^\*\*\s*equipath:\s*(\S+)$/.exec(line)?.[1] ?? this.hint
    else if (this.hint) {
      this.hints.set(this.place, this.hint)
      this.hint = undefined
    }
    return line
  }
}

/** The nodes, elements and sets of a deck, and all its other keywords. Those of a part come once for each instance. */
export class ParsedDeck {
  readonly file: MeshFile
  readonly scopes: readonly Scope[]
  readonly elements: readonly PlacedElement[]
  readonly statements: readonly Statement[]
  /** For each node, the one that stands for it. */
  readonly merged: number[]
  readonly dialect: Dialect
  private readonly byKeyword = new Map<string, Statement[]>()
  private readonly byName = new Map<string, Map<string, Statement>>()

  constructor(
    bytes: Uint8Array,
    included: readonly NamedFile[],
    private readonly findings: Findings,
  ) {
    const deck = new HintedDeck(withoutUtf16(bytes), included)
    const cards = new Map<AbaqusPart, StoredCard[]>()
    let isAbaqus = false
    this.file = new MeshFile('Abaqus', deck)
    this.scopes = whole(deck, () =>
      readParts(deck, this.file, (part, { rows, ...card }, isRead) => {
        const keyword = isRead ? card.keyword : (spelledOut(card.keyword, KNOWN) ?? card.keyword)
        if (isRead) {
          isAbaqus ||= isOfAbaqus({ ...card, keyword, lines: [] })
          const strange = keyword === 'SURFACE' ? [...card.options.keys()].filter(changesSurface) : card.unknownOptions
          return strange.forEach((option) => findings.omit(card, unknownOption(option)))
        }
        const lines = Array.from(rows, (fields) => ({ fields, place: deck.place }))
        isAbaqus ||= isOfAbaqus({ ...card, keyword, lines })
        if (!cards.has(part)) cards.set(part, [])
        cards.get(part)?.push({ ...card, keyword, lines, hint: deck.hints.get(card.place) })
      }),
    )
    this.elements = this.scopes.flatMap(({ numbered }) => [...numbered.element.values()])
    this.dialect = isAbaqus ? 'Abaqus' : 'CalculiX'
    this.merged = Array.from({ length: this.file.nodeCount }, (_, node) => node)
    this.statements = this.scopes.flatMap((scope) => {
      const count = (members: number): void => this.file.countMembers(members)
      const names = { scope, count, merged: (node: number): number => this.merged[node] }
      const own = scope.instance.parts.flatMap((part) => cards.get(part) ?? [])
      for (const { lines } of own) count(lines.length + 1)
      return own.map((card) => new Statement(card, names))
    })
    for (const statement of this.statements)
      if (!this.byKeyword.get(statement.keyword)?.push(statement)) this.byKeyword.set(statement.keyword, [statement])
  }

  /** The statements of a keyword, which the caller thereby takes on. */
  take(keyword: string): Statement[] {
    const statements = this.byKeyword.get(keyword) ?? []
    for (const statement of statements) statement.isRead = true
    return statements
  }

  /** The statement whose NAME a line refers to. One of the line's own instance comes first. */
  named(keyword: string, name: string, user: Pick<Statement, 'error' | 'names'>): Statement {
    const keyOf = (text: string, scope?: Scope): string => folded(`${scope?.instance.name ?? ''}.${text}`)
    const known =
      this.byName.get(keyword) ??
      new Map(
        (this.byKeyword.get(keyword) ?? []).map((each) => [keyOf(each.option('NAME') ?? '', each.names.scope), each]),
      )
    this.byName.set(keyword, known)
    const found = known.get(keyOf(name, user.names.scope)) ?? known.get(keyOf(name)) ?? known.get(folded(name))
    if (!found) throw user.error(`needs a *${keyword} named ${excerpt(name)}, and there is none.`)
    found.isRead = true
    return found
  }

  /** Reports all that nobody took on. Definitions of the `unused` keywords change nothing unless they are referred to. */
  close(unused: readonly string[]): void {
    const { findings, file } = this
    const noted = new Set<string>()
    for (const statement of this.statements) {
      const { keyword, isRead } = statement
      if (isRead) for (const option of statement.unknownOptions) findings.omit(statement, unknownOption(option))
      else if (keyword === 'RESTART' && statement.flag('READ')) findings.omit(statement, 'the earlier run is not read.')
      else if (NOTED.includes(keyword)) noted.add(`*${keyword}`)
      else if (!unused.includes(keyword)) findings.omit(statement, 'it has no counterpart.')
    }
    if (noted.size > 0)
      findings.note(`These do not bear on the answer, and were passed over: ${[...noted].join(', ')}.`)
    for (const warning of file.warnings) findings.note(warning)
    for (const [text, items] of file.findings) findings.note(`${text}: ${listLabels([...items])}.`)
  }
}

const changesSurface = (option: string): boolean => !/^(NAME|TYPE|INTERNAL|TRIM)$/.test(option)

const unknownOption = (option: string): string => `its option ${excerpt(option)} has no counterpart.`

/** A deck without one of its files may lack anything, so that comes before its other faults. */
function whole(deck: Deck, read: () => Scope[]): Scope[] {
  try {
    const scopes = read()
    if (deck.missing.size === 0) return scopes
  } catch (error) {
    if (deck.missing.size === 0) throw error
  }
  const paths = listLabels([...deck.missing].map(excerpt))
  throw new Error(`It includes ${paths}, which was not supplied. Put that beside it, or open both together.`)
}
