import { combineForms, type LinearForm } from '../../fem/dofs/linear-form'
import { nodesOfElement, type Patch } from '../../fem/elements/part'
import type { Loading } from '../../fem/model/loading'
import { nominalPointOf, pointOf } from '../../mesh/mesh'
import type { Shape } from '../../mesh/shapes'
import { distance, length3, normalize, times, vec3 } from '../../mesh/vec3'
import type { Applied } from './actions'
import type { Entry, Shares } from './amplitudes'
import { real, row } from './cards'
import type { Draft } from './draft'
import { isTabulated } from './elements/bars'
import { refusedBesideLayers } from './elements/sections'
import { MOVES, TURNS } from './freedoms'
import type { StandInBlock } from './stand-in'

/** The corners of the faces P1, P2, … of each solid, counted from 0. */
const FACES: Partial<Record<Shape['name'], string>> = {
  triangle: '01 12 20',
  quadrilateral: '01 12 23 30',
  tetrahedron: '012 031 132 230',
  wedge: '012 345 0143 1254 2035',
  hexahedron: '0123 4567 0154 1265 2376 3047',
}

/** The forces and moments of fixed direction, by freedom: those that λ multiplies, or the constant ones. */
export function nodalLoads({ standIn, freedoms }: Draft, loading: Loading, part: 'scaled' | 'constant'): LinearForm {
  const forces = standIn.active.flatMap((node) => {
    const force = vec3([0, 1, 2].map((c) => loading[part][standIn.unknownOf(node, c)]))
    return length3(force) > 0 ? [freedoms.of(node, MOVES, force)] : []
  })
  const forms = [...forces, ...Array.from(loading.moments, ([node, moment]) => freedoms.of(node, TURNS, moment[part]))]
  return combineForms(Array<number>(forms.length).fill(1), forms)
}

/** Writes the point masses and those of cables, and returns the name of the set that has each node's. */
export function writeMasses(draft: Draft, loading: Loading): Map<number, string> {
  const { standIn, mesh, cards } = draft
  if (loading.rotaryMasses.length > 0)
    draft.remarks.unconverted(draft.stages[0].id, 'CalculiX’s point masses have no inertia tensor.')
  const masses = new Map(loading.masses)
  for (const block of standIn.blocks) {
    if (!isTabulated(draft, block.source)) continue
    for (const element of block.mass > 0 ? block.cells.keys() : []) {
      const ends = mesh.nodesOf(block, element)
      const half = (block.mass * distance(pointOf(standIn.mesh, ends[0]), pointOf(standIn.mesh, ends[1]))) / 2
      for (const end of ends) masses.set(end, (masses.get(end) ?? 0) + half)
    }
  }
  const sets = new Map<number, string>()
  if (masses.size > 0 && refusedBesideLayers(draft, draft.stages[0].id)) return sets
  for (const [node, mass] of masses) {
    const number = mesh.has(node) ? mesh.numberOf(node) : draft.freedoms.numberAt(nominalPointOf(standIn.mesh, node))
    const set = mesh.addElements('mass', 'MASS', [[number]])
    cards.push([`*MASS, ELSET=${set}`, real(mass)])
    sets.set(node, set)
  }
  return sets
}

interface LoadParams extends Readonly<Record<'acceleration' | 'direction' | 'origin' | 'axis', readonly number[]>> {
  readonly where?: string
  readonly pressure: number
  readonly speed: number
  readonly from: number
}

/** Gravity, shaking, spin and follower pressures, which CalculiX works out itself. */
export class DistributedLoads {
  private readonly sets = new Map<string, string | undefined>()

  constructor(
    private readonly draft: Draft,
    private readonly masses: ReadonlyMap<number, string>,
  ) {}

  lines(applied: readonly Applied[], factorOf: (load: Applied) => number): string[] {
    return this.entries(applied, (load) => [factorOf(load)]).map(([[size], lineOf]) => lineOf(size))
  }

  /** A load has several factors in a motion, and so has the size of each line. */
  entries(applied: readonly Applied[], factorsOf: (load: Applied) => Shares): Entry[] {
    const [pressures, entries] = [new Map<string, Shares>(), new Array<Entry>()]
    for (const load of applied) {
      const [{ source }, factors] = [load, factorsOf(load)]
      const [type, params] = [this.draft.graph.typeOf(source), this.draft.graph.params<LoadParams>(source)]
      const { where = 'all', pressure, speed, from, origin, axis } = params
      if (!factors.some(Boolean) || !type.startsWith('load.')) continue
      if (type === 'load.pressure') {
        for (const [face, sign] of this.draft.standIn.surfaces(where).flatMap((patch) => this.facesOf(patch)))
          pressures.set(
            face,
            factors.map((factor, k) => (pressures.get(face)?.[k] ?? 0) + sign * factor * pressure),
          )
        continue
      }
      const set = this.massiveIn(source, where)
      if (!set) continue
      const short = (values: readonly number[]): number[] => values.map((value) => Number(value.toPrecision(8)))
      if (type === 'load.centrifugal') {
        const sizes = factors.map((factor) => factor * (speed ** 2 - from ** 2))
        entries.push([sizes, (size) => row(set, 'CENTRIF', ...short([size, ...origin, ...normalize(vec3(axis))]))])
        continue
      }
      // Seen from the ground, its acceleration is a weight the other way.
      const weight = type === 'load.shaking' ? times(normalize(vec3(params.direction)), -1) : vec3(params.acceleration)
      const sizes = factors.map((factor) => factor * length3(weight))
      if (length3(weight) > 0) entries.push([sizes, (size) => row(set, 'GRAV', size, ...short(normalize(weight)))])
    }
    return [...entries, ...Array.from(pressures, ([face, sizes]): Entry => [sizes, (size) => row(face, size)])]
  }

  /** Each face as its element and its label. On a shell CalculiX's pressure acts along the normal. */
  private facesOf({ block, elements }: Patch): [face: string, sign: number][] {
    const [{ standIn, mesh }, own] = [this.draft, block as StandInBlock]
    return elements.map((side) => {
      const nodes = Array.from(side)
      const owner = standIn.junctions
        .elementsAt(nodes[0])
        .find((at) => at.block === block && nodes.every((node) => nodesOfElement(block, at.element).includes(node)))
      const element = owner?.element ?? -1
      const number = mesh.elementIn(block.cells[element])
      if (!block.isContinuum) return [`${number}, P`, -1]
      const corners = mesh.nodesOf(own, element)
      const faces = FACES[own.shape.name]?.split(' ') ?? []
      return [`${number}, P${1 + faces.findIndex((face) => [...face].every((c) => nodes.includes(corners[+c])))}`, 1]
    })
  }

  private massiveIn(source: string, where: string): string | undefined {
    if (this.sets.has(source)) return this.sets.get(source)
    const { standIn, mesh } = this.draft
    const { hasCell, hasNode } = standIn.select(where)
    const elements = standIn.blocks
      .filter(({ mass, source: part }) => mass > 0 && !isTabulated(this.draft, part))
      .flatMap(({ cells }) => [...cells].filter(hasCell).flatMap((cell) => mesh.elementIn(cell) ?? []))
    const members = [...elements, ...[...this.masses].flatMap(([node, set]) => (hasNode(node) ? set : []))]
    this.sets.set(source, members.length > 0 ? mesh.addSet('ELSET', source, members) : undefined)
    return this.sets.get(source)
  }
}
