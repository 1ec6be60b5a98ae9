import { Condenser, type Request } from './condenser'
import type { PartLayout } from './layout'

/** Work for the parts that live on one thread. They are forgotten if there are no tasks. */
export interface PartsErrand {
  readonly kind: 'parts'
  readonly crew: number
  readonly tasks: readonly { readonly part: number; readonly layout?: PartLayout; readonly request: Request }[]
}

const crews = new Map<number, Condenser[]>()

export function serveParts({ crew, tasks }: PartsErrand): void {
  const condensers = crews.get(crew) ?? []
  if (tasks.length === 0) crews.delete(crew)
  else crews.set(crew, condensers)
  for (const { part, layout, request } of tasks) {
    if (layout) condensers[part] = new Condenser(layout)
    condensers[part].serve(request)
  }
}
