import type { Workload } from '../runtime/workload'

export function sizeText({ unknowns, runs }: Workload): string {
  const more = runs === 1 ? 'one more run' : `${runs.toLocaleString('en')} more runs`
  return `Verifying is a large job: ${more}, with up to about ${Number(unknowns.toPrecision(2)).toLocaleString('en')} unknowns.`
}
