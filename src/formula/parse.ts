import type jsep from 'jsep'
import { COMPARISONS, readSyntax, type SyntaxNode } from './grammar'

export type BinaryOperator = '+' | '-' | '*' | '/' | '^' | '<' | '<=' | '>' | '>=' | '==' | '!=' | 'and' | 'or'

export type Expression =
  | { kind: 'number'; value: number }
  | { kind: 'string'; value: string }
  | { kind: 'name'; name: string }
  | { kind: 'unary'; operator: '-' | 'not'; operand: Expression }
  | { kind: 'binary'; operator: BinaryOperator; left: Expression; right: Expression }
  | { kind: 'call'; name: string; args: Expression[] }

const MAX_CHARACTERS = 4000

/** Reads the syntax only. What names, calls and quoted text mean is for the caller to say. */
export const parseFormula = (text: string): Expression => parse(text, false)

/** Reads a formula in which commas also mean `or`. */
export const parseSelection = (text: string): Expression => parse(text, true)

function parse(text: string, isSelection: boolean): Expression {
  if (text.length > MAX_CHARACTERS) {
    throw new Error(`The formula has ${text.length.toLocaleString('en')} characters. The limit is 4,000.`)
  }
  if (text.trim() === '') throw new Error('The formula is empty. Write a number or an expression.')
  // Text pasted from a paper brings typographic minus signs and spaces.
  return toExpression(readSyntax(text.replaceAll('−', '-').replace(/[\u00a0\u2009\u202f]/g, ' '), isSelection))
}

function toExpression(syntax: SyntaxNode): Expression {
  const node = syntax as jsep.CoreExpression
  switch (node.type) {
    case 'Literal':
      return typeof node.value === 'number'
        ? { kind: 'number', value: node.value }
        : { kind: 'string', value: String(node.value) }
    case 'Identifier':
      return { kind: 'name', name: node.name }
    case 'UnaryExpression':
      return { kind: 'unary', operator: node.operator as '-' | 'not', operand: toExpression(node.argument) }
    case 'BinaryExpression':
      if (isComparison(node) && isComparison(node.left) && !node.left.bracketed) {
        throw new Error('Comparisons cannot be chained. Write 0 < x and x < 1 in place of 0 < x < 1.')
      }
      return {
        kind: 'binary',
        operator: node.operator as BinaryOperator,
        left: toExpression(node.left),
        right: toExpression(node.right),
      }
    case 'CallExpression':
      return { kind: 'call', name: String(node.callee.name), args: node.arguments.map(toExpression) }
    default:
      throw new Error('The formula must be a single expression.')
  }
}

function isComparison(node: SyntaxNode): boolean {
  return node.type === 'BinaryExpression' && COMPARISONS.includes(String(node.operator))
}

export function operandsOf(node: Expression): readonly Expression[] {
  if (node.kind === 'call') return node.args
  if (node.kind === 'binary') return [node.left, node.right]
  return node.kind === 'unary' ? [node.operand] : []
}
