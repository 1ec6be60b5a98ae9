import type { Card } from '../../mesh/import/abaqus-cards'
import { folded } from '../../mesh/import/abaqus-keywords'
import { referenceOf } from '../../mesh/import/abaqus-part'
import { isElement, type Member, type PlacedElement, type Scope } from '../../mesh/import/abaqus-scope'
import { excerpt, fileError, realOf } from '../../mesh/import/source'
import { length3, normalize, vec3, type Vec3 } from '../../mesh/vec3'
import type { Placed } from './findings'

/** A card with its data lines. */
export interface StoredCard extends Omit<Card, 'rows'> {
  readonly lines: readonly { readonly fields: readonly string[]; readonly place: string }[]
  /** The type of node that a comment above it asks for. */
  readonly hint?: string
}

/** Where the names and numbers of a card are looked up. */
export interface Names {
  readonly scope: Scope
  /** The node that a node has been merged with, or else itself. */
  readonly merged: (node: number) => number
  /** Told how many members a name stood for, so that a small deck cannot ask for endless work. */
  readonly count: (members: number) => void
}

/** Products of larger numbers overflow. */
const LARGEST = 1e60

/** A line of a deck. Its errors say where it is. */
abstract class Line implements Placed {
  constructor(
    readonly keyword: string,
    readonly place: string,
    readonly names: Names,
  ) {}

  error(cause: string): Error {
    return fileError(this.place, `*${this.keyword} ${cause}`)
  }

  /** A node that was merged with another of the set comes twice. */
  nodesNamed(name: string): number[] {
    return this.resolve('node', name).map((node) => this.names.merged(Number(node)))
  }

  nodeNamed(name: string): number {
    const nodes = this.nodesNamed(name)
    if (nodes.length !== 1) throw this.error(`needs one node, and ${excerpt(name)} stands for ${nodes.length}.`)
    return nodes[0]
  }

  elementsNamed(name: string): PlacedElement[] {
    return this.resolve('element', name).filter(isElement)
  }

  protected parse(text: string): number {
    const value = realOf(text)
    if (!(Math.abs(value) < LARGEST)) throw this.error(`needs a number, but has ${excerpt(text)}.`)
    return value
  }

  private resolve(kind: 'node' | 'element', name: string): Member[] {
    const reference = referenceOf(name)
    const found = this.names.scope.resolve(reference, { kind, place: this.place })
    if (found.length === 0 && /(^|\.)\d+$/.test(name)) throw this.error(`names ${kind} ${name}, which is not defined.`)
    this.names.count(found.length)
    return found
  }
}

/** A data line. */
export class Row extends Line {
  /** Without the empty ones at the end. */
  readonly fields: readonly string[]

  constructor({ keyword, names }: Line, { fields, place }: StoredCard['lines'][number]) {
    super(keyword, place, names)
    this.fields = fields.slice(0, fields.findLastIndex(Boolean) + 1)
  }

  text(k: number): string {
    if (!this.fields[k]) throw this.error(`lacks field ${k + 1} of this line.`)
    return this.fields[k]
  }

  real(k: number, fallback?: number): number {
    return fallback !== undefined && !this.fields[k] ? fallback : this.parse(this.text(k))
  }

  positive(k: number, fallback?: number): number {
    const value = this.real(k, fallback)
    if (!(value > 0)) throw this.error(`needs a number above 0 in field ${k + 1}, but has ${value}.`)
    return value
  }

  integer(k: number, fallback?: number): number {
    const value = this.real(k, fallback)
    if (!Number.isInteger(value) || value < 0) throw this.error(`needs a whole number in field ${k + 1}.`)
    return value
  }

  /** An empty field is 0. */
  reals(): number[] {
    return this.fields.map((_, k) => this.real(k, 0))
  }

  vector(k: number): Vec3 {
    return vec3([0, 1, 2].map((axis) => this.real(k + axis, 0)))
  }

  unit(vector: Vec3): Vec3 {
    if (!(length3(vector) > 0)) throw this.error('gives a direction of no length. Check its numbers.')
    return normalize(vector)
  }

  nodes(k: number): number[] {
    return this.nodesNamed(this.text(k))
  }

  node(k: number): number {
    return this.nodeNamed(this.text(k))
  }
}

/** A keyword with its data. It keeps track of the options that were asked for, so that none is passed over in silence. */
export class Statement extends Line {
  readonly rows: readonly Row[]
  readonly hint?: string
  /** Set by whoever deals with it. */
  isRead = false
  private readonly options: ReadonlyMap<string, string>
  private readonly unasked: Set<string>

  constructor({ keyword, place, options, unknownOptions, lines, hint }: StoredCard, names: Names) {
    super(keyword, place, names)
    this.rows = lines.map((line) => new Row(this, line))
    this.options = options
    this.hint = hint
    this.unasked = new Set([...options.keys(), ...unknownOptions])
  }

  get unknownOptions(): string[] {
    return [...this.unasked]
  }

  /** The data lines that are not blank. */
  get filled(): Row[] {
    return this.rows.filter(({ fields }) => fields.length > 0)
  }

  row(k: number): Row {
    if (k >= this.rows.length) throw this.error(`needs ${k === 0 ? 'a data line' : `${k + 1} data lines`}.`)
    return this.rows[k]
  }

  /** An option may be cut short to three letters. A flag has the value ''. */
  option(name: string): string | undefined {
    const full = folded(name)
    for (const [given, value] of this.options) {
      if (given !== full && !(given.length >= 3 && full.startsWith(given) && !/\d$/.test(full))) continue
      this.unasked.delete(given)
      return value
    }
    return undefined
  }

  required(name: string): string {
    const value = this.option(name)
    if (!value) throw this.error(`needs the option ${name}=.`)
    return value
  }

  word(name: string, fallback: string = ''): string {
    return folded(this.option(name) || fallback)
  }

  flag(name: string): boolean | undefined {
    const value = this.option(name)
    return value === undefined ? undefined : folded(value) !== 'NO'
  }

  number(name: string, fallback: number): number {
    const value = this.option(name)
    return value === undefined ? fallback : this.parse(value)
  }

  /** For options that do not bear on the answer. */
  ignore(...names: string[]): void {
    for (const name of names) this.option(name)
  }

  /** Nothing more is to be said of it. */
  dismiss(): this {
    this.isRead = true
    this.unasked.clear()
    return this
  }
}
