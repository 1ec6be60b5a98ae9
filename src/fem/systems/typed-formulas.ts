import { compileFormula } from '../../formula/compile'
import { parseFormula, type Expression } from '../../formula/parse'

export type Formula = (...values: number[]) => number

/** `a = b` stands for a − b, and `u'` for `u_t`. */
export function parseEquation(text: string): Expression {
  const [left, right, ...more] = text
    .replace(/(?<=\w)'+/g, (primes) => `_${'t'.repeat(primes.length)}`)
    .split(/(?<![<>!=])==?/)
    .map(parseFormula)
  if (more.length > 0) throw new Error('It has more than one =.')
  return right ? { kind: 'binary', operator: '-', left, right } : left
}

/** The size of an equation's largest term, once its products are multiplied out. Its residual is measured by that. */
export function magnitudeOf(node: Expression, variables: readonly string[]): Formula {
  if (node.kind === 'unary') return magnitudeOf(node.operand, variables)
  if (node.kind !== 'binary' || !'+-*/'.includes(node.operator)) {
    const value = compileFormula(node, variables)
    return (...at) => Math.abs(value(...at))
  }
  const [left, right] = [node.left, node.right].map((side) => magnitudeOf(side, variables))
  if (node.operator === '*') return (...at) => left(...at) * right(...at)
  if (node.operator !== '/') return (...at) => Math.max(left(...at), right(...at))
  const divisor = compileFormula(node.right, variables)
  return (...at) => left(...at) / Math.abs(divisor(...at))
}

export function inEquation<Result>(k: number, action: () => Result): Result {
  try {
    return action()
  } catch (error) {
    throw new Error(`Equation ${k + 1}: ${(error as Error).message}`)
  }
}

/** The names of the unknowns' first derivatives, of their second ones, and of the time. */
export const namesInTime = (names: readonly string[]): string[] => [
  ...names.map((name) => `${name}_t`),
  ...names.map((name) => `${name}_tt`),
  't',
]

/** The same formula with 0 for these names. */
export function withZeros(node: Expression, names: readonly string[]): Expression {
  const inner = (each: Expression): Expression => withZeros(each, names)
  if (node.kind === 'name') return names.includes(node.name) ? { kind: 'number', value: 0 } : node
  if (node.kind === 'unary') return { ...node, operand: inner(node.operand) }
  if (node.kind === 'binary') return { ...node, left: inner(node.left), right: inner(node.right) }
  return node.kind === 'call' ? { ...node, args: node.args.map(inner) } : node
}

export const mentions = (node: Expression, name: string): boolean =>
  JSON.stringify(node).includes(`{"kind":"name","name":"${name}"}`)
