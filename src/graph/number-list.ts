import { evaluateParam } from './evaluate-param'
import { param, type Param, type ParamSpec } from './param'

/** Any count of numbers. It is edited as a line of text, and a file may also give it as an array. */
export function numberList(spec: Parameters<typeof param.text>[0]): Param<string> & { readonly list: true } {
  return { ...param.text(spec), list: true }
}

export const isNumberList = (spec: ParamSpec): boolean => 'list' in spec

export function listText(stored: unknown): string {
  const items = [stored].flat().map((item) => (typeof item === 'string' ? item : JSON.stringify(item)))
  return items.join(', ')
}

export function readNumberList(name: string, text: string): number[] {
  const bare = text.trim().replace(/^\[(.*)\]$/s, '$1')
  if (bare.trim() === '') throw new Error(`${name} is empty. Give numbers with commas between them, such as 1, 2, 5.`)
  const outside = bare.replace(/\([^()]*\)/g, '')
  if (/;/.test(outside) || (/\d,\d/.test(outside) && /\s/.test(outside))) {
    throw new Error(`${name} seems to have decimal commas. Write decimals with a point, as in 6.35, 12.7.`)
  }
  const spec = param.number({ default: 0, help: '' })
  return splitList(bare).map((item, i) => evaluateParam(`${name}[${i + 1}]`, spec, item) as number)
}

/** A warning if a comma that is taken to part two numbers may be meant as part of one, as in 12,7 or 1,000,000. */
export function commaWarning(name: string, text: string): string | undefined {
  const [bare, items] = [text.trim(), splitList(text)]
  if (bare.startsWith('[') || !/\d,\d/.test(bare)) return undefined
  const pair = items.length === 2 && /\d$/.test(items[0]) && !bare.includes('.')
  const grouped = /^-?[1-9]\d{0,2}(\.\d{3})+,\d+$|^-?[1-9]\d{0,2},\d{3}\.\d+$/.test(bare)
  if (!pair && !grouped && !items.some((item) => /^0\d/.test(item))) return undefined
  return `${name} is read as ${items.length} numbers: ${items.join(' and ')}. Write decimals with a point and no other mark, as in 12.7, and put a space after each comma.`
}

/** Splits at the commas that are not between the brackets of a formula. */
export function splitList(text: string): string[] {
  const items = ['']
  let depth = 0
  for (const character of text) {
    if (character === '(') depth++
    if (character === ')') depth--
    if (character === ',' && depth === 0) items.push('')
    else items[items.length - 1] += character
  }
  return items.map((item) => item.trim())
}
