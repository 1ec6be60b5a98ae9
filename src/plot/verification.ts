import type { Check, Shift, Verification } from '../graph/verification'
import { formatNumber } from './format'

export const SHIFT_HEADINGS = ['Quantity', 'First', 'Second', 'Change', 'Verdict'] as const

const VERDICT_TEXT: Record<Shift['verdict'], string> = {
  holds: 'holds',
  negligible: 'negligible',
  moved: 'does not hold',
  singular: 'singular, does not converge',
  unmatched: 'found only once',
}

export function shiftCells({ quantity, first, second, change, verdict }: Shift): string[] {
  const values = [first, second].map((value) => (value === null ? 'none' : formatNumber(value, 6)))
  return [quantity, ...values, change === null ? '' : `${(100 * change).toFixed(2)} %`, VERDICT_TEXT[verdict]]
}

/** What to say of a check that has no figures. */
export function checkRemark({ status, reason }: Check): string {
  if (status === 'failed') return `The second solve failed. ${reason}`
  return status === 'skipped' ? `Not tried. ${reason}` : 'There is no critical point and no probe to compare.'
}

export function verdictText({ status, tolerance }: Verification): string {
  if (status === 'holds') return `Verified: no figure moved by more than ${100 * tolerance} %.`
  return status === 'stopped' ? 'Not verified: stopped before the end.' : 'Not verified: see the messages.'
}
