import { compileFormula } from '../../formula/compile'
import type { Expression } from '../../formula/parse'
import { DIMENSIONLESS, sameDimension, times, type Dimension } from './dimension'

export interface DimensionContext {
  /** Nothing if it is not known. */
  ofName(name: string): Dimension | undefined
  /** Such as "a value in MPa". */
  describe(dimension: Dimension): string
}

const ROOTS = new Map([
  ['sqrt', 1 / 2],
  ['cbrt', 1 / 3],
])
const KEEPING = ['+', '-', 'abs', 'min', 'max', 'hypot', 'mod', 'floor', 'ceil', 'round']
const COMPARING = ['<', '<=', '>', '>=', '==', '!=', 'atan2', 'sign']

/**
 * The dimension of a formula, or nothing if it is not known. A plain number is a mere factor in a product, and is in the
 * units of the graph in a sum. It throws where unlike things are added or compared.
 */
export function inferDimension(node: Expression, context: DimensionContext): Dimension | undefined {
  switch (node.kind) {
    case 'number':
    case 'string':
      return DIMENSIONLESS
    case 'name':
      return node.name === 'pi' ? DIMENSIONLESS : context.ofName(node.name)
    case 'unary':
      return inferDimension(node.operand, context)
    case 'binary':
      return ofOperation(node.operator, [node.left, node.right], context)
    case 'call':
      return ofOperation(node.name, node.args, context)
  }
}

export const hasDimension = (dimension: Dimension | undefined): dimension is Dimension =>
  dimension !== undefined && !sameDimension(dimension, DIMENSIONLESS)

function ofOperation(name: string, args: readonly Expression[], context: DimensionContext): Dimension | undefined {
  const all = args.map((arg) => inferDimension(arg, context))
  const [a, b] = all
  if (name === '*' || name === '/') return a && b && times(a, b, name === '*' ? 1 : -1)
  if (name === 'if') return commonDimension(all.slice(1), context)
  if (KEEPING.includes(name)) return commonDimension(all, context)
  if (COMPARING.includes(name)) return commonDimension(all, context) && DIMENSIONLESS
  const isPower = name === '^' || name === 'pow' || ROOTS.has(name)
  const unfit = all.slice(isPower ? 1 : 0).find(hasDimension)
  if (unfit) {
    const remedy = unfit[3] === 0 ? 'Divide it by a value of the same kind' : 'Divide it by 1 rad'
    throw new Error(`${name} takes a plain number, not ${context.describe(unfit)}. ${remedy}.`)
  }
  if (!isPower) return DIMENSIONLESS
  const power = ROOTS.get(name) ?? constantOf(args[1])
  return hasDimension(a) ? (power === undefined ? undefined : times(DIMENSIONLESS, a, power)) : a
}

/** The dimension of values that must be alike. */
export function commonDimension(
  all: readonly (Dimension | undefined)[],
  { describe }: Pick<DimensionContext, 'describe'>,
): Dimension | undefined {
  const [first, ...others] = all.filter(hasDimension)
  const other = others.find((each) => !sameDimension(each, first))
  if (other) throw new Error(`It mixes ${describe(first)} with ${describe(other)}. Check their units.`)
  return first ?? (all.includes(undefined) ? undefined : DIMENSIONLESS)
}

function constantOf(node: Expression): number | undefined {
  try {
    return compileFormula(node)()
  } catch {
    // It holds a name.
    return undefined
  }
}
