import { Condenser, type CondenserRequest } from './condenser'
import type { PartLayout } from './layout'

/** The requests for the parts that one helper holds. An empty list frees those parts. */
export interface PartsRequest {
  readonly kind: 'parts'
  readonly group: number
  readonly assigned: readonly {
    readonly part: number
    readonly layout?: PartLayout
    readonly request: CondenserRequest
  }[]
}

const groups = new Map<number, Condenser[]>()

export function servePartsRequest({ group, assigned }: PartsRequest): void {
  const condensers = groups.get(group) ?? []
  if (assigned.length === 0) groups.delete(group)
  else groups.set(group, condensers)
  for (const { part, layout, request } of assigned) {
    if (layout) condensers[part] = new Condenser(layout)
    condensers[part].serve(request)
  }
}
