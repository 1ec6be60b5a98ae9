import { compileFormula } from '../formula/compile'
import { parseSelection } from '../formula/parse'
import { contentOf, isEmbeddedFile, type EmbeddedFile } from './embedded-file'
import { quote, suggest } from './fault'
import type { IncludingFile } from './including-file'
import type { FileValue, FormulaValue, NumberSpec, ParamSpec } from './param'

/**
 * Turns a parameter as written into what its node's `run` receives. What it throws names the parameter. The graph's
 * named values must have been put in: their `names` serve only to suggest one for a misspelt name.
 */
export function evaluateParam(name: string, spec: ParamSpec, stored: unknown, names: readonly string[] = []): unknown {
  switch (spec.kind) {
    case 'number':
      return bounded(name, spec, number(name, stored, names))
    case 'vector':
      return components(name, stored, spec.default.length).map((item, i) => number(`${name}[${i + 1}]`, item, names))
    case 'formula':
      return withText(formula(name, stored, [...spec.variables, ...names]), stored)
    case 'formulas':
      return components(name, stored, spec.default.length).map((item, i) =>
        withText(formula(`${name}[${i + 1}]`, item, [...spec.variables, ...names]), item),
      )
    case 'choice':
      return option(name, typeof stored === 'boolean' ? String(stored) : stored, spec.options)
    case 'choices':
      if (!Array.isArray(stored)) throw mismatch(name, `a list out of ${spec.options.join(', ')}`, stored)
      return [...new Set(stored.map((item) => option(name, item, spec.options)))]
    case 'boolean':
      if (typeof stored !== 'boolean') throw mismatch(name, 'true or false', stored)
      return stored
    case 'text':
      if (typeof stored !== 'string') throw mismatch(name, 'text', stored)
      return stored
    case 'where':
      if (typeof stored !== 'string') throw mismatch(name, 'a selection, such as "all" or "x == 0"', stored)
      naming(name, () => parseSelection(stored))
      return stored
    case 'file':
      return file(name, stored)
  }
}

function file(name: string, stored: unknown): IncludingFile {
  if (stored === '') return { name: '', bytes: new Uint8Array(), included: [] }
  if (typeof stored === 'string') {
    throw new Error(
      `${name} is the path ${quote(stored)}, which only the command line can read. Choose the file, to embed it.`,
    )
  }
  if (!isEmbeddedFile(stored)) throw mismatch(name, 'a path, or an embedded file with its name and gzip', stored)
  return Object.assign(unpacked(stored), { included: (stored.included ?? []).map(unpacked) })
}

/** Parameters are evaluated at every edit, so unpacking waits until a node runs. */
function unpacked(stored: EmbeddedFile): FileValue {
  return {
    name: stored.name,
    get bytes(): Uint8Array {
      return contentOf(stored)
    },
  }
}

function mismatch(name: string, expected: string, found: unknown): Error {
  return new Error(`${name} must be ${expected}, not ${quote(found)}.`)
}

export function naming<Value>(name: string, read: () => Value): Value {
  try {
    return read()
  } catch (error) {
    throw new Error(`${name}: ${(error as Error).message}`, { cause: error })
  }
}

function formula(name: string, stored: unknown, variables: readonly string[]): FormulaValue {
  if (typeof stored !== 'number' && typeof stored !== 'string') throw mismatch(name, 'a number or a formula', stored)
  return naming(name, () => compileFormula(stored, variables))
}

function number(name: string, stored: unknown, names: readonly string[]): number {
  const value = formula(name, stored, names)()
  if (!Number.isFinite(value)) throw new Error(`${name} must be a finite number, but ${quote(stored)} is not one.`)
  return value
}

function bounded(name: string, { integer, min, max, above, below }: NumberSpec, given: number): number {
  // A formula such as 0.1*3*10 misses its whole number by a rounding error.
  const value = integer ? Math.round(given) : given
  if (Math.abs(value - given) > 1e-12 * Math.abs(given)) throw mismatch(name, 'a whole number', given)
  if (min !== undefined && value < min) throw mismatch(name, `at least ${min}`, value)
  if (max !== undefined && value > max) throw mismatch(name, `at most ${max.toLocaleString('en')}`, value)
  if (above !== undefined && value <= above) throw mismatch(name, `greater than ${above}`, value)
  if (below !== undefined && value >= below) throw mismatch(name, `less than ${below}`, value)
  return value
}

function components(name: string, stored: unknown, count: number): unknown[] {
  if (!Array.isArray(stored) || stored.length !== count) throw mismatch(name, `a list of ${count}`, stored)
  return stored
}

function option(name: string, stored: unknown, options: readonly string[]): string {
  if (typeof stored !== 'string') throw mismatch(name, `one of ${options.join(', ')}`, stored)
  if (!options.includes(stored)) throw new Error(`${name} cannot be ${quote(stored)}. ${suggest(stored, options)}`)
  return stored
}

const withText = (evaluate: FormulaValue, stored: unknown): FormulaValue =>
  Object.assign(evaluate, typeof stored === 'string' && { text: stored })
