import { groupBy } from '../../graph/group-by'
import { nominalPointOf, sizeOf } from '../../mesh/mesh'
import { subtract, times, unitAxis } from '../../mesh/vec3'
import type { Actions } from './actions'
import { figure, real } from './cards'
import type { Draft } from './draft'
import { refusedBesideLayers } from './elements/sections'
import { freedomOf } from './freedoms'

/** A dashpot to the ground is so many times as long as the model, so that it hardly turns. */
const REACH = 100

/** The card of Rayleigh's damping, which CalculiX applies to the whole model. */
export function dampingLines({ graph, remarks, stages, cards }: Draft, { applied }: Actions): string[] {
  const { loading, discretization } = stages[stages.length - 1].model
  const source = applied.find((each) => graph.typeOf(each.source) === 'condition.damping')?.source
  if (!source) return []
  const dampings = loading.dampings.map((make) => make())
  const sum = (key: 'mass' | 'stiffness', own: typeof dampings): number => own.reduce((all, each) => all + each[key], 0)
  const onBlocks = discretization.blocks.map((block) => dampings.filter(({ blocks }) => blocks.includes(block)))
  const onMasses = Array.from(loading.masses.keys(), (node) =>
    dampings.filter(({ pointMasses }) => pointMasses.some(([each]) => each === node)),
  )
  const alphas = [...onBlocks.filter((_, k) => discretization.blocks[k].mass > 0), ...onMasses].map((own) =>
    sum('mass', own),
  )
  const betas = onBlocks.map((own) => sum('stiffness', own))
  const [alpha, beta] = [alphas, betas].map((all) => all.reduce((a, b) => Math.max(a, b), 0))
  if (alphas.some((each) => each !== alpha) || betas.some((each) => each !== beta))
    remarks.unconverted(source, 'CalculiX has one damping for the whole model.', 'All parts get the largest.')
  if (
    beta > 0 &&
    loading.foundations.length + loading.springs.length > 0 &&
    cards.some(([line]) => line?.startsWith('*SPRING'))
  )
    remarks.unconverted(
      source,
      'CalculiX’s β also damps springs to the ground and foundations.',
      'They are damped too.',
    )
  return [`*DAMPING, ALPHA=${figure(alpha)}, BETA=${figure(beta)}`]
}

/** CalculiX has only DASHPOTA, so one to the ground leads to a held node far away. */
export function writeDashpots(draft: Draft, { applied }: Actions): void {
  const { graph, standIn, mesh, freedoms, cards } = draft
  const numberOf = (node: number): number =>
    mesh.has(node) ? mesh.numberOf(node) : freedoms.numberAt(nominalPointOf(standIn.mesh, node))
  const add = (source: string, ends: number[][], damping: number): void =>
    void cards.push([`*DASHPOT, ELSET=${mesh.addElements(source, 'DASHPOTA', ends)}`, '', real(damping)])
  const anchorFor = (number: number, axis: number): number => {
    const anchor = mesh.addNode(subtract(mesh.pointOf(number), times(unitAxis(axis), REACH * sizeOf(standIn.mesh))))
    for (const c of [0, 1, 2]) freedoms.anchors.add(freedomOf(anchor, c))
    return anchor
  }
  for (const { source } of applied) {
    const type = graph.typeOf(source)
    if (!/^condition\.(damper|dashpot)$/.test(type) || refusedBesideLayers(draft, source)) continue
    if (type === 'condition.damper') {
      const { where, to, damping } = graph.params<{ where: string; to: string; damping: number }>(source)
      add(source, [[where, to].map((end) => numberOf(standIn.points(end)[0][0]))], damping)
      continue
    }
    const { where, damping } = graph.params<{ where: string; damping: readonly number[] }>(source)
    for (const [count, points] of groupBy(standIn.points(where), ({ length }) => length)) {
      const numbers = points.flat().map(numberOf)
      for (const axis of [0, 1, 2].filter((k) => damping[k] > 0 && !(k === 2 && standIn.isPlane)))
        add(
          source,
          numbers.map((number) => [anchorFor(number, axis), number]),
          damping[axis] / count,
        )
    }
  }
}
