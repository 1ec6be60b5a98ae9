import { CONSTANTS, FUNCTIONS } from './functions'
import { nearestName } from './nearest-name'
import { parseFormula, type BinaryOperator, type Expression } from './parse'

type Evaluate = (values: readonly number[]) => number

const OPERATORS: Record<BinaryOperator, (a: Evaluate, b: Evaluate) => Evaluate> = {
  '+': (a, b) => (v) => a(v) + b(v),
  '-': (a, b) => (v) => a(v) - b(v),
  '*': (a, b) => (v) => a(v) * b(v),
  '/': (a, b) => (v) => a(v) / b(v),
  '^': (a, b) => (v) => a(v) ** b(v),
  '<': (a, b) => (v) => Number(a(v) < b(v)),
  '<=': (a, b) => (v) => Number(a(v) <= b(v)),
  '>': (a, b) => (v) => Number(a(v) > b(v)),
  '>=': (a, b) => (v) => Number(a(v) >= b(v)),
  '==': (a, b) => (v) => Number(a(v) === b(v)),
  '!=': (a, b) => (v) => Number(a(v) !== b(v)),
  and: (a, b) => (v) => (a(v) && b(v) ? 1 : 0),
  or: (a, b) => (v) => (a(v) || b(v) ? 1 : 0),
}

/**
 * A function of `variables`, in their order. Truth is 1 and falsehood 0. Every fault of the formula is thrown here;
 * the function itself never throws, and gives NaN or an infinity outside its domain.
 */
export function compileFormula(
  formula: string | number | Expression,
  variables: readonly string[] = [],
): (...values: number[]) => number {
  if (typeof formula === 'number') return () => formula
  const evaluate = compile(typeof formula === 'string' ? parseFormula(formula) : formula, variables)
  return (...values) => evaluate(values)
}

function compile(node: Expression, variables: readonly string[]): Evaluate {
  switch (node.kind) {
    case 'number':
      return () => node.value
    case 'string':
      throw new Error(`"${node.value}" is text, but a number is needed here. Remove the quotes.`)
    case 'name':
      return compileName(node.name, variables)
    case 'unary': {
      const operand = compile(node.operand, variables)
      return node.operator === '-' ? (v) => -operand(v) : (v) => Number(!operand(v))
    }
    case 'binary':
      return OPERATORS[node.operator](compile(node.left, variables), compile(node.right, variables))
    case 'call':
      return compileCall(node.name, node.args, variables)
  }
}

function compileName(name: string, variables: readonly string[]): Evaluate {
  const index = variables.indexOf(name)
  if (index >= 0) return (v) => v[index]
  const constant = CONSTANTS.get(name)
  if (constant !== undefined) return () => constant
  if (FUNCTIONS.has(name)) throw new Error(`"${name}" is a function. Give its argument in brackets: ${name}(…).`)
  throw unknown('name', name, [...variables, ...CONSTANTS.keys()])
}

function compileCall(name: string, args: readonly Expression[], variables: readonly string[]): Evaluate {
  const called = FUNCTIONS.get(name)
  if (!called) {
    if (!variables.includes(name) && !CONSTANTS.has(name)) throw unknown('function', name, [...FUNCTIONS.keys()])
    throw new Error(`"${name}" is not a function. Write a product as ${name}*(…).`)
  }
  const { arity, apply } = called
  if (arity === 'many' ? args.length === 0 : args.length !== arity) {
    const expected = arity === 'many' ? 'at least 1 argument' : arity === 1 ? '1 argument' : `${arity} arguments`
    const hint = arity !== 'many' && args.length > arity ? ' Write decimals with a point.' : ''
    throw new Error(`${name} takes ${expected}, not ${args.length}.${hint}`)
  }
  const operands = args.map((arg) => compile(arg, variables))
  const [first] = operands
  return operands.length === 1 ? (v) => apply(first(v)) : (v) => apply(...operands.map((operand) => operand(v)))
}

function unknown(what: 'name' | 'function', name: string, known: readonly string[]): Error {
  const nearest = nearestName(name, known)
  const remedy = nearest ? `Did you mean "${nearest}"?` : `The ${what}s known here are: ${known.join(', ')}.`
  return new Error(`Unknown ${what} "${name}". ${remedy}`)
}
