export const DECIMAL_MARKS = ['point', 'comma'] as const
export type DecimalMark = (typeof DECIMAL_MARKS)[number]

/** Digits are grouped in threes, or in twos before the last three as in India. */
function grammar(decimal: string, thousands: string): RegExp {
  const whole = `\\d*|[1-9]\\d{0,2}(?:[${thousands}\\s'’]\\d{2,3})*[${thousands}\\s'’]\\d{3}`
  return new RegExp(`^([-+]?)(${whole})(?:[${decimal}](\\d*))?(?:[ed]([-+]?\\d+))?$`, 'i')
}

const GRAMMARS: Record<DecimalMark, RegExp> = { point: grammar('.', ','), comma: grammar(',', '.') }
const LONGEST = 64

/** The number in a cell, if it is one when written with that decimal mark. */
export function readNumber(cell: string, mark: DecimalMark): number | undefined {
  if (cell.length > LONGEST) return undefined
  const narrow = cell.replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
  // Accountants write a negative number in brackets, or with its sign behind.
  const signed = narrow.replace(/[−–]/g, '-').replace(/^\((.+)\)$|^(.+)-$/, '-$1$2')
  const [match, sign, whole, fraction = '', exponent = '0'] = GRAMMARS[mark].exec(signed) ?? []
  if (!match || whole + fraction === '' || signed.endsWith(',')) return undefined
  const value = Number(`${sign}0${whole.replace(/\D/g, '')}.${fraction}e${exponent}`)
  return Number.isFinite(value) ? value : undefined
}

export const marksFitting = (cell: string): DecimalMark[] =>
  DECIMAL_MARKS.filter((mark) => readNumber(cell, mark) !== undefined)

export const isNumber = (cell: string): boolean => marksFitting(cell).length > 0

/** Such as 1,234. */
export const isAmbiguous = (cell: string): boolean => /[.,]/.test(cell) && marksFitting(cell).length > 1
