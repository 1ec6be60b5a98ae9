import { axesOf, type AxesOptions } from '../../fem/constraints/axes'
import { Springs } from '../../fem/constraints/springs'
import type { LinearForm } from '../../fem/dofs/linear-form'
import { groupBy } from '../../graph/group-by'
import { nominalPointOf, sizeOf } from '../../mesh/mesh'
import type { Actions } from './actions'
import { real, row } from './cards'
import type { Draft } from './draft'
import { MOVES, numberIn, TURNS } from './freedoms'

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
export function writeSprings(draft: Draft, { loading, applied }: Actions): void {
  const { graph, standIn, freedoms } = draft
  const size = sizeOf(standIn.mesh)
  for (const term of loading.followers.filter((each) => each instanceof Springs)) {
    const springs = term.list().map(({ stretch, force }) => ({
      stretch: freedoms.translate(standIn, stretch),
      law: lawOf(force, size),
    }))
    addSprings(draft, 'bedding', springs)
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

/** A spring that does not stretch by one global displacement of a node acts on a handle. */
export function addSprings({ mesh, freedoms, cards }: Draft, wish: string, springs: readonly Spring[]): void {
  const placed = springs.map(({ stretch, law }) => {
    const [[first, factor]] = stretch
    const isPlain = stretch.size === 1 && factor === 1 && first % 6 < 3 && !freedoms.axes.has(numberIn(first))
    const freedom = isPlain ? first : freedoms.handle(stretch)
    const data = typeof law === 'number' ? [real(Number(law.toPrecision(10)))] : law.map((at) => row(...at.map(real)))
    return { number: numberIn(freedom), text: [(freedom % 6) + 1, ...data].join('\n') }
  })
  for (const [text, own] of groupBy(placed, (spring) => spring.text)) {
    const [lines, elements] = [text.split('\n'), own.map(({ number }) => [number])]
    cards.push([
      `*SPRING, ELSET=${mesh.addElements(wish, 'SPRING1', elements)}${lines.length > 2 ? ', NONLINEAR' : ''}`,
      ...lines,
    ])
  }
}
