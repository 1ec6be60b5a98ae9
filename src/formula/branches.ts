import { compileFormula } from './compile'
import { operandsOf, type Expression } from './parse'

type Choice = (...values: number[]) => number

/** Names the smooth piece of a formula that a point lies on. It changes wherever the formula has a kink or a jump. */
export function branchesOf(formula: Expression, variables: readonly string[]): (...values: number[]) => string {
  const choices = choicesIn(formula, variables)
  return (...values) => choices.map((choice) => choice(...values)).join()
}

function choicesIn(node: Expression, variables: readonly string[]): Choice[] {
  return [...(ownChoice(node, variables) ?? []), ...operandsOf(node).flatMap((each) => choicesIn(each, variables))]
}

function ownChoice(node: Expression, variables: readonly string[]): [Choice] | undefined {
  const compiled = (each: Expression): Choice => compileFormula(each, variables)
  if (node.kind === 'binary') return /[<>]/.test(node.operator) ? [compiled(node)] : undefined
  if (node.kind !== 'call') return undefined
  const [whole, args] = [compiled(node), node.args.map(compiled)]
  if (['floor', 'ceil', 'round'].includes(node.name)) return [whole]
  if (['abs', 'sign'].includes(node.name)) return [(...at) => Number(args[0](...at) < 0)]
  if (['min', 'max'].includes(node.name)) return [(...at) => args.findIndex((arg) => arg(...at) === whole(...at))]
  return node.name === 'mod' ? [(...at) => Math.floor(args[0](...at) / args[1](...at))] : undefined
}
