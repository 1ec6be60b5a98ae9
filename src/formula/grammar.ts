/**
 * Teaches jsep the grammar of mathematics. From loosest to tightest: or, and, not, comparisons, + -, * /, sign, ^.
 * jsep binds every prefix operator tighter than every infix one, so the levels around `not` and the sign are hooks.
 */
import jsep from 'jsep'

export type SyntaxNode = jsep.Expression
type Scanner = jsep.HookScope

const MAX_LEVELS = 100
export const COMPARISONS: readonly string[] = ['<', '<=', '>', '>=', '==', '!=']

/** Habits from other languages and from handwriting, by the text at which reading stops. */
const REMEDIES: readonly (readonly [RegExp, string])[] = [
  [/^,\d/, 'Write decimals with a point, as in 12.7'],
  [/^=/, 'Write == to compare two values, or <= and >='],
  [/^&/, 'Write "and"'],
  [/^\|/, 'Write "or", or abs(…) for a magnitude'],
  [/^!/, 'Write "not"'],
  [/^%/, 'Write mod(a, b) for a remainder'],
  [/^\?/, 'Write if(condition, a, b)'],
  [/^[[\]{}]/, 'Use round brackets'],
  [/^[\p{L}\d(]/u, 'An operator is missing: write a product as 2*x'],
]

/** How deep the parser is. Counting as it descends refuses a formula before the call stack is at risk. */
let level = 0
/** Whether a comma outside the arguments of a call means `or`, as it does in a selection. */
let commasJoin = false

function nested(read: () => SyntaxNode): SyntaxNode {
  try {
    if (++level > MAX_LEVELS) throw new Error(`The formula is nested too deeply. The limit is ${MAX_LEVELS} levels.`)
    return read()
  } finally {
    level--
  }
}

function refuse(scanner: Scanner): never {
  const rest = scanner.expr.slice(scanner.index)
  if (rest === '') throw new Error('The formula ends too early. Complete it, and close every bracket.')
  const remedy = REMEDIES.find(([pattern]) => pattern.test(rest))?.[1]
  const found = /^([\p{L}\d]{1,20}|.)/su.exec(rest)?.[0]
  throw new Error(`Unexpected "${found}" at character ${scanner.index + 1}.${remedy ? ` ${remedy}.` : ''}`)
}

/** Consumes the text that a sticky pattern matches next. */
function accept(scanner: Scanner, pattern: RegExp): string | undefined {
  scanner.gobbleSpaces()
  pattern.lastIndex = scanner.index
  const match = pattern.exec(scanner.expr)?.[0]
  scanner.index += match?.length ?? 0
  return match
}

function binary(operator: string, left: SyntaxNode, right: SyntaxNode): SyntaxNode {
  return { type: 'BinaryExpression', operator, left, right }
}

/** A comma between two digits is a decimal comma, and is refused. */
function alternatives(scanner: Scanner): SyntaxNode {
  let node = disjunction(scanner)
  while (commasJoin && accept(scanner, /(?<!\b\d+),|,(?!\d)/y)) node = binary('or', node, disjunction(scanner))
  return node
}

function disjunction(scanner: Scanner): SyntaxNode {
  let node = conjunction(scanner)
  while (accept(scanner, /or\b/y)) node = binary('or', node, conjunction(scanner))
  return node
}

function conjunction(scanner: Scanner): SyntaxNode {
  let node = negation(scanner)
  while (accept(scanner, /and\b/y)) node = binary('and', node, negation(scanner))
  return node
}

function negation(scanner: Scanner): SyntaxNode {
  if (!accept(scanner, /not\b/y)) return scanner.gobbleBinaryExpression() || refuse(scanner)
  return { type: 'UnaryExpression', operator: 'not', argument: nested(() => negation(scanner)) }
}

function signedPower(scanner: Scanner): SyntaxNode {
  const sign = accept(scanner, /[-+]/y)
  if (sign) {
    const argument = nested(() => signedPower(scanner))
    return sign === '+' ? argument : { type: 'UnaryExpression', operator: '-', argument }
  }
  const base = operand(scanner)
  if (accept(scanner, /\*\*/y)) throw new Error('Write a power with ^ in place of **, as in x^2.')
  if (!accept(scanner, /\^/y)) return base
  const exponent = nested(() => signedPower(scanner))
  return binary('^', base, exponent)
}

function operand(scanner: Scanner): SyntaxNode {
  const number = accept(scanner, /(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/iy)
  if (number) return { type: 'Literal', value: Number(number) }
  if (scanner.char === '"' || scanner.char === "'") return scanner.gobbleStringLiteral() || refuse(scanner)
  if (accept(scanner, /\(/y)) {
    const inner = nested(() => alternatives(scanner))
    return accept(scanner, /\)/y) ? { ...inner, bracketed: true } : refuse(scanner)
  }
  const name = accept(scanner, /(?!(and|or|not)\b)[\p{L}_][\p{L}\d_]*/uy) ?? refuse(scanner)
  const callee = { type: 'Identifier', name }
  return accept(scanner, /\(/y) ? { type: 'CallExpression', callee, arguments: callArguments(scanner) } : callee
}

function callArguments(scanner: Scanner): SyntaxNode[] {
  const args: SyntaxNode[] = []
  if (accept(scanner, /\)/y)) return args
  do args.push(nested(() => disjunction(scanner)))
  while (accept(scanner, /,/y))
  return accept(scanner, /\)/y) ? args : refuse(scanner)
}

jsep.removeAllBinaryOps()
for (const [precedence, operators] of [COMPARISONS, ['+', '-'], ['*', '/']].entries()) {
  for (const operator of operators) jsep.addBinaryOp(operator, precedence + 1)
}
jsep.hooks.add('gobble-token', function (env) {
  env.node = signedPower(this)
})
jsep.hooks.add('gobble-expression', function (env) {
  env.node = alternatives(this)
  if (this.index < this.expr.length) refuse(this)
})

export function readSyntax(text: string, isSelection: boolean): SyntaxNode {
  commasJoin = isSelection
  // jsep would skip these as separators of statements.
  if (/^[,;]/.test(text)) throw new Error(`Unexpected "${text[0]}" at character 1. Write decimals with a point.`)
  return jsep(text)
}
