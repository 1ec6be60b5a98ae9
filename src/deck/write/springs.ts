import { axesOf, type AxesOptions } from '../../fem/constraints/axes'
import { Springs } from '../../fem/constraints/springs'
import type { LinearForm } from '../../fem/dofs/linear-form'
import { groupBy } from '../../graph/group-by'
import { nominalPointOf, sizeOf } from '../../mesh/mesh'
import { subtract } from '../../mesh/vec3'
import type { Actions } from './actions'
import { real, row } from './cards'
import type { Draft } from './draft'
import { refusedBesideLayers } from './elements/sections'
import { freedomOf, MOVES, numberIn, TURNS } from './freedoms'

/** A spring to the ground. Its law is a stiffness, or a table of forces and stretches. */
interface Spring {
  readonly stretch: LinearForm
  readonly law: number | readonly (readonly number[])[]
}

interface SpringParams extends AxesOptions {
  readonly where: string
  readonly stiffness: readonly number[]
  readonly rotational: readonly number[]
}

/** The table of a nonlinear spring spans these powers of the ratio, times the model's size, to either side. */
const [RATIO, POWERS] = [1.12, 90]

/** Point springs, foundations, and equations that have a stiffness. */
export function writeSprings(draft: Draft, { loading, applied, sources }: Actions): void {
  const { graph, standIn, freedoms } = draft
  const size = sizeOf(standIn.mesh)
  for (const { source } of applied.filter((each) => graph.typeOf(each.source) === 'condition.foundation')) {
    if (graph.params<{ acts: string }>(source).acts !== 'both-ways')
      draft.remarks.unconverted(
        source,
        'The table of a spring in CalculiX is too coarse for a foundation that only pushes.',
      )
  }
  for (const term of loading.followers.filter((each) => each instanceof Springs)) {
    const springs = term.list().map(({ stretch, force }) => ({
      stretch: freedoms.translate(standIn, stretch),
      law: lawOf(force, size),
    }))
    addSprings(draft, sources.get(term) ?? 'bedding', springs)
  }
  for (const { source } of applied.filter((each) => graph.typeOf(each.source) === 'condition.spring')) {
    const { where, stiffness, rotational, ...options } = graph.params<SpringParams>(source)
    const springs = standIn.points(where).flatMap((nodes) =>
      nodes.flatMap((node) => {
        const axes = axesOf(options)(nominalPointOf(standIn.mesh, node))
        return [...stiffness, ...rotational].flatMap((value, c) => {
          const axis = axes[c % 3]
          if (value === 0 || !axis) return []
          return { stretch: freedoms.of(node, c < 3 ? MOVES : TURNS, axis), law: value / nodes.length }
        })
      }),
    )
    addSprings(draft, source, springs)
  }
}

function lawOf(force: (v: number) => number, size: number): Spring['law'] {
  const stiffness = force(size) / size
  if ([-1, 0.3].every((share) => Math.abs(force(share * size) / (share * size * stiffness) - 1) < 1e-9))
    return stiffness
  const stretches = Array.from({ length: POWERS }, (_, k) => Number((size * RATIO ** -k).toPrecision(4)))
  return [...stretches.map((v) => -v), 0, ...stretches.toReversed()].map((v) => [Number(force(v).toPrecision(7)), v])
}

/**
 * A spring that does not stretch by one global displacement of a node acts on a handle. CalculiX refuses a SPRING1 with
 * a table, so a SPRINGA from a held node stands in for that.
 */
function addSprings(draft: Draft, source: string, springs: readonly Spring[]): void {
  const { mesh, freedoms, cards, standIn } = draft
  if (springs.length === 0 || refusedBesideLayers(draft, source)) return
  const reach = 2 * sizeOf(standIn.mesh)
  const placed = springs.map(({ stretch, law }) => {
    const [[first, factor]] = stretch
    const isPlain = stretch.size === 1 && factor === 1 && first % 6 < 3 && !freedoms.axes.has(numberIn(first))
    const freedom = isPlain && typeof law === 'number' ? first : freedoms.handle(stretch)
    const number = numberIn(freedom)
    if (freedom !== first) freedoms.anchors.add(freedom + 1).add(freedom + 2)
    if (typeof law === 'number')
      return { numbers: [number], text: `${(freedom % 6) + 1}\n${real(Number(law.toPrecision(10)))}` }
    const anchor = mesh.addNode(subtract(mesh.pointOf(number), [reach, 0, 0]))
    for (const c of [0, 1, 2]) freedoms.anchors.add(freedomOf(anchor, c))
    return { numbers: [anchor, number], text: ['', ...law.map((point) => row(...point.map(real)))].join('\n') }
  })
  for (const [text, own] of groupBy(placed, (spring) => spring.text)) {
    const [lines, elements] = [text.split('\n'), own.map(({ numbers }) => numbers)]
    const set = mesh.addElements(source, lines[0] === '' ? 'SPRINGA' : 'SPRING1', elements)
    cards.push([`*SPRING, ELSET=${set}${lines.length > 2 ? ', NONLINEAR' : ''}`, ...lines])
  }
}
