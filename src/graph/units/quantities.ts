import { NAME, NUMBER, QUOTED } from '../../formula/names'
import { nearestName } from '../../formula/nearest-name'
import { DIMENSIONLESS, type Dimension } from './dimension'
import { productOf, sizeIn, UNITS, type Unit } from './symbols'
import { SUPERSCRIPTS, UNIT_SYSTEMS, type UnitSystem } from './systems'

/** A number with a unit, such as `210 GPa`, and its place in a formula. */
export interface Quantity {
  readonly text: string
  readonly start: number
  /** In the units of the graph. */
  readonly value: number
  readonly dimension: Dimension
}

export interface Words {
  /** The formula's own variables. They are never units. */
  readonly variables: readonly string[]
  isNamedValue(name: string): boolean
}

const NEXT_NUMBER = new RegExp(`${QUOTED}|${NAME}|(${NUMBER})`, 'gu')
/** An operator, a symbol and a power, as in `/m^3`, `·mm²`, `cm4` or `1/s`. Neither tabs nor line breaks part them. */
const FACTOR = /\p{Zs}*((?<=\p{Zs})1\/|[/*·]?)\p{Zs}*([\p{L}°]+)(?:\^(-?\d+)|([2-9²³⁴⁵]))?(?![\p{L}\d_.(])/uy

/** The quantities in a formula, converted to the system named `units`. */
export function findQuantities(text: string, units: string | undefined, words: Words): Quantity[] {
  const found: Quantity[] = []
  for (const { 1: number, index: start } of text.matchAll(NEXT_NUMBER)) {
    const last = found.at(-1)
    if (number === undefined || (last && start < last.start + last.text.length)) continue
    const [unit, end] = readUnit(text, start + number.length, words)
    if (!unit) continue
    const quantity = text.slice(start, end)
    const value = (Number(number) * unit.size) / sizeIn(systemFor(quantity, units), unit.dimension)
    // Rounded, so that 210 GPa is exactly 210000 MPa.
    found.push({ text: quantity, start, value: Number(value.toPrecision(15)), dimension: unit.dimension })
  }
  return found
}

export function replaceQuantities(
  text: string,
  quantities: readonly Quantity[],
  replace: (quantity: Quantity, index: number) => string,
): string {
  const ends = [0, ...quantities.map(({ start, text }) => start + text.length)]
  const pieces = quantities.map((quantity, i) => text.slice(ends[i], quantity.start) + replace(quantity, i))
  return pieces.join('') + text.slice(ends.at(-1))
}

/** The remedy for a value that is a number and a word, where the word is no unit. */
export function unknownUnit(text: string): string | undefined {
  const word = new RegExp(`^\\s*[-+]?${NUMBER}\\s+(\\p{L}{2,})\\s*$`, 'u').exec(text)?.[1]
  if (word === undefined || word === 'pi' || UNITS.has(word)) return undefined
  const symbols = [...UNITS.keys()]
  const nearest = symbols.findLast((each) => each.toLowerCase() === word.toLowerCase()) ?? nearestName(word, symbols)
  return `"${word}" is not a known unit. ${nearest ? `Did you mean "${nearest}"?` : 'Write a product as 2*x.'}`
}

function readUnit(text: string, start: number, words: Words): [unit: Unit | undefined, end: number] {
  let [unit, end]: [Unit | undefined, number] = [undefined, start]
  for (;;) {
    FACTOR.lastIndex = end
    const [match, operator, symbol = '', power, digit] = FACTOR.exec(text) ?? []
    const factor = UNITS.get(symbol)
    if (!match || !factor || words.variables.includes(symbol) || (operator && (operator === '1/') !== !unit))
      return [unit, end]
    if (words.isNamedValue(symbol)) {
      throw new Error(
        `"${symbol}" is both a unit and a named value. For the value, write a product as 2*${symbol} or (2 mm)*${symbol}. For the unit, rename the value.`,
      )
    }
    const exponent = Number(power ?? digit ?? 1) || (digit ? SUPERSCRIPTS.indexOf(digit) : 0)
    unit = productOf(
      unit ?? { size: 1, dimension: DIMENSIONLESS },
      factor,
      operator.endsWith('/') ? -exponent : exponent,
    )
    end += match.length
  }
}

function systemFor(quantity: string, units: string | undefined): UnitSystem {
  const system = UNIT_SYSTEMS.get(units ?? '')
  if (system) return system
  const names = [...UNIT_SYSTEMS.keys()].join(', ')
  throw new Error(`"${quantity}" has a unit, but the graph names no system of units. Set its units to one of ${names}.`)
}
