import { parseFormula, type Expression } from '../../formula/parse'
import { quote } from '../fault'
import { literal, mapFormulas, variablesOf, type Stored } from '../formula-params'
import { dimensionOf, type ParamSpec } from '../param'
import { isTable } from '../table-param'
import { DIMENSIONLESS, readDimension, sameDimension, type Dimension } from './dimension'
import { commonDimension, hasDimension, inferDimension } from './infer'
import { findQuantities, replaceQuantities, unknownUnit, type Quantity } from './quantities'
import { symbolOf, UNIT_SYSTEMS } from './systems'

export interface UnitScope {
  /** The name of the graph's system. */
  readonly units?: string
  isNamedValue(name: string): boolean
  dimensionOf(name: string): Dimension | undefined
}

/** A parameter with each quantity turned into a plain number, and its dimension if it has one. It refuses a wrong one. */
export function convertParam(
  name: string,
  spec: ParamSpec,
  params: Stored,
  scope: UnitScope,
): { stored: unknown; dimension?: Dimension } {
  // Without units, a word after a number in a table is the name of a group.
  if (isTable(spec) && !(scope.units && dimensionOf(spec, params))) return { stored: params[name] }
  const variables = variablesOf(spec, params)
  const describe = (dimension: Dimension): string => `a value in ${unitText(scope.units, dimension)}`
  const dimensions: (Dimension | undefined)[] = []
  const stored = mapFormulas(spec, params[name], (text) => {
    const quantities = findQuantities(text, scope.units, { ...scope, variables })
    if (spec.kind === 'where' || (isTable(spec) && dimensionOf(spec, params) === 'length'))
      quantities.forEach(requirePlace)
    else if (isTable(spec))
      for (const each of quantities)
        requireDimension(quote(each.text), each.dimension, dimensionOf(spec, params), scope.units)
    else if (scope.units) {
      const slip = unknownUnit(text)
      if (slip) throw new Error(slip)
      const formula = tryParse(replaceQuantities(text, quantities, (_, i) => ` _${i} `))
      const ofName = (word: string): Dimension | undefined =>
        variables.includes(word)
          ? undefined
          : (quantities[Number(word.replace(/^_/, ''))]?.dimension ?? scope.dimensionOf(word))
      const dimension = formula && inferDimension(formula, { ofName, describe })
      requireDimension(quote(text), dimension, dimensionOf(spec, params), scope.units)
      dimensions.push(dimension)
    }
    return replaceQuantities(text, quantities, ({ value }) => literal(value, spec))
  })
  const dimension = commonDimension(dimensions, { describe })
  return hasDimension(dimension) ? { stored, dimension } : { stored }
}

/** Throws unless `what` may stand where the dimension `declared` is wanted. */
export function requireDimension(
  what: string,
  given: Dimension | undefined,
  declared: string | undefined,
  units: string | undefined,
): void {
  const wanted = declared === undefined ? DIMENSIONLESS : readDimension(declared)
  if (!wanted || !hasDimension(given) || sameDimension(given, wanted)) return
  const needed = declared === undefined ? 'a plain number' : `${declared}, such as ${unitText(units, wanted)},`
  throw new Error(`${what} is in ${unitText(units, given)}, but ${needed} is needed. Check the unit of each number.`)
}

/** Selections and tables of points hold places, which are made of lengths and their powers. */
function requirePlace({ text, dimension: [force, , time, angle] }: Quantity): void {
  if (force || time || angle) throw new Error(`${quote(text)} is not a length. Give places in a unit such as mm or in.`)
}

function unitText(units: string | undefined, dimension: Dimension): string {
  const system = UNIT_SYSTEMS.get(units ?? '')
  return system ? symbolOf(system, dimension).replace(/^°$/, 'degrees') : 'other units'
}

function tryParse(text: string): Expression | undefined {
  try {
    return parseFormula(text)
  } catch {
    // The fault is reported when the parameter is evaluated.
    return undefined
  }
}
