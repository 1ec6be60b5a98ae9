import { Condenser, type Request } from './condenser'
import type { PartLayout } from './layout'

/** Work for the parts that live on one thread. They are forgotten if there are no tasks. */
export interface PartsJob {
  readonly kind: 'parts'
  readonly pool: number
  readonly tasks: readonly { readonly part: number; readonly layout?: PartLayout; readonly request: Request }[]
}

const pools = new Map<number, Condenser[]>()

export function serveParts({ pool, tasks }: PartsJob): void {
  const condensers = pools.get(pool) ?? []
  if (tasks.length === 0) pools.delete(pool)
  else pools.set(pool, condensers)
  for (const { part, layout, request } of tasks) {
    if (layout) condensers[part] = new Condenser(layout)
    condensers[part].serve(request)
  }
}
