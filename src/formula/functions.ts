export interface FormulaFunction {
  /** `many` is one or more. */
  readonly arity: number | 'many'
  readonly apply: (...args: number[]) => number
}

// prettier-ignore
const FROM_MATH = [
  'sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh', 'asinh', 'acosh', 'atanh',
  'exp', 'log', 'log10', 'log2', 'sqrt', 'cbrt', 'abs', 'sign', 'floor', 'ceil', 'round',
] as const

/** Angles are radians, and `log` is the natural logarithm. A Map, so that no name reaches a prototype. */
export const FUNCTIONS: ReadonlyMap<string, FormulaFunction> = new Map<string, FormulaFunction>([
  ...FROM_MATH.map((name): [string, FormulaFunction] => [name, { arity: 1, apply: Math[name] }]),
  ['ln', { arity: 1, apply: Math.log }],
  ['atan2', { arity: 2, apply: Math.atan2 }],
  ['pow', { arity: 2, apply: Math.pow }],
  ['mod', { arity: 2, apply: (a, b) => a - b * Math.floor(a / b) }],
  ['if', { arity: 3, apply: (condition, a, b) => (condition ? a : b) }],
  ['min', { arity: 'many', apply: Math.min }],
  ['max', { arity: 'many', apply: Math.max }],
  ['hypot', { arity: 'many', apply: Math.hypot }],
])

export const CONSTANTS: ReadonlyMap<string, number> = new Map([['pi', Math.PI]])
