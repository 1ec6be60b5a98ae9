import { computed, type ComputedRef, type ShallowRef } from 'vue'
import type { Pickable, Preview } from '../../graph/preview'
import { Features } from '../../preview/picking/features'
import { useDraft } from '../stores/draft'
import { useSolution } from '../stores/solution'
import { useView } from '../stores/view'
import { useLatest } from './latest'
import { Shape } from './shape'

/** A larger model would hold up the page at each keystroke, so it waits to be asked for. */
const MOST_CELLS = 10_000

/** What depends on the mesh alone. It is kept while only the supports, loads and probes change. */
class Body {
  readonly shape: Shape
  private found?: Features

  constructor(private readonly preview: Preview) {
    this.shape = new Shape(preview.geometry)
  }

  get features(): Features {
    return (this.found ??= new Features(this.preview.pickable))
  }

  fits({ pickable }: Preview): boolean {
    const [own, other] = [this.preview.pickable, pickable].map(listsOf)
    return own.length === other.length && own.every((list, k) => isSame(list, other[k]))
  }
}

type List = ArrayLike<number | string>

function listsOf({ mesh, cells, candidates = [] }: Pickable): List[] {
  const { points, nominal = [], cellNodes, groups } = mesh
  return [points, nominal, cellNodes, cells, candidates, [...groups.keys()], ...groups.values()]
}

function isSame(a: List, b: List): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false
  return a.length === b.length
}

export interface DrawnModel extends Preview {
  /** The task that it shows. */
  readonly id: string
  readonly body: Pick<Body, 'shape' | 'features'>
}

/** The preview of a task, kept up to date. A model that is too large to draw unasked gives only its number of cells. */
export function useModel(id: () => string): {
  model: ComputedRef<DrawnModel | undefined>
  heldBack: ComputedRef<number | undefined>
  busy: ShallowRef<boolean>
} {
  const [draft, solution, view] = [useDraft(), useSolution(), useView()]
  let body: Body | undefined
  const { answer, busy } = useLatest(
    () => ({ graph: draft.graph, id: id(), editing: view.editing?.param, anySize: view.anySize }),
    async ({ graph, id, editing, anySize }) => {
      const preview = await solution.preview(graph, id, { editing, mostCells: anySize ? Infinity : MOST_CELLS })
      if (typeof preview !== 'object') return preview
      if (!body?.fits(preview)) body = new Body(preview)
      return { ...preview, id, body }
    },
  )
  return {
    model: computed(() => (typeof answer.value === 'object' ? answer.value : undefined)),
    heldBack: computed(() => (typeof answer.value === 'number' ? answer.value : undefined)),
    busy,
  }
}
