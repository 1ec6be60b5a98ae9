import { Condenser, type Request } from './condenser'
import type { PartLayout } from './layout'

/** The requests for the parts that one helper holds. An empty list frees those parts. */
export interface PartsJob {
  readonly kind: 'parts'
  readonly group: number
  readonly assigned: readonly { readonly part: number; readonly layout?: PartLayout; readonly request: Request }[]
}

const groups = new Map<number, Condenser[]>()

export function runPartsJob({ group, assigned }: PartsJob): void {
  const condensers = groups.get(group) ?? []
  if (assigned.length === 0) groups.delete(group)
  else groups.set(group, condensers)
  for (const { part, layout, request } of assigned) {
    if (layout) condensers[part] = new Condenser(layout)
    condensers[part].serve(request)
  }
}
