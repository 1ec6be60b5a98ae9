import type { PlacedElement } from '../../mesh/import/abaqus-scope'
import { length3, subtract, times, unitAxis, type Vec3 } from '../../mesh/vec3'
import type { Conversion } from './conversion'
import { groupsBy } from './graph-builder'
import type { Materials } from './materials'
import type { Sections } from './sections'
import { nodesOf } from './springs'
import { supportKey } from './state'
import type { Statement } from './statement'
import type { Step } from './steps'

const coefficientsOf = (statement?: Statement): { mass: number; stiffness: number } => {
  const [mass, stiffness] = ['ALPHA', 'BETA'].map((name) => statement?.number(name, 0) ?? 0)
  if (statement && Math.min(mass, stiffness) < 0) throw statement.error('needs values that are not negative.')
  return { mass, stiffness }
}

/** *DAMPING. CalculiX's last one damps the whole model, and each of Abaqus's its own material. Gives the nodes' ids. */
export function addDamping(conversion: Conversion, materials: Materials): string[] {
  const { deck, structure, groups, graph, findings } = conversion
  const statements = deck.take('DAMPING')
  // These count only in modal and harmonic steps.
  for (const statement of statements) statement.ignore('STRUCTURAL', 'COMPOSITE')
  const rayleigh = statements.filter((each) => Object.values(coefficientsOf(each)).some(Boolean))
  if (deck.dialect === 'CalculiX') {
    const [last, params] = [rayleigh.at(-1), coefficientsOf(rayleigh.at(-1))]
    if (last && params.stiffness > 0 && deck.elements.some(({ typeName }) => /^SPRING[12]/.test(typeName)))
      findings.omit(last, 'its BETA does not damp SPRING1 and SPRING2.')
    return last ? [graph.add('condition.damping', params)] : []
  }

  for (const statement of rayleigh.filter((each) => !materials.owns(each)))
    findings.omit(statement, 'only the damping of a material is converted.')
  const dampingOf = (cell: PlacedElement): ReturnType<typeof coefficientsOf> => {
    const own = [...(materials.dampings.get(cell) ?? [])]
    const mixed = new Set(own.map((each) => JSON.stringify(coefficientsOf(each)))).size > 1 && own.find(Boolean)
    if (mixed) findings.omit(mixed, 'all layers of a shell get the damping of the first.')
    return coefficientsOf(own[0])
  }
  const felt = new Map<PlacedElement, number>()
  const ids = groupsBy(structure.cells.keys(), (cell) => JSON.stringify(dampingOf(cell))).flatMap((cells) => {
    const params = dampingOf(cells[0])
    if (params.mass === 0 && params.stiffness === 0) return []
    const { where, hasNode } = groups.ofCellsAlone(cells, 'damped')
    for (const mass of structure.masses.keys())
      if (hasNode(structure.nodesOf(mass)[0])) felt.set(mass, (felt.get(mass) ?? 0) + params.mass)
    return graph.add('condition.damping', { ...params, where })
  })
  for (const statement of deck.take('MASS')) {
    const masses = statement.elementsNamed(statement.required('ELSET'))
    if (masses.some((mass) => (felt.get(mass) ?? 0) !== statement.number('ALPHA', 0)))
      findings.omit(statement, 'a point mass gets the ALPHA of the material at its node, and not its own.')
  }
  return ids
}

/** *DASHPOT. Only the dynamic `steps` feel it. Gives the ids of the nodes. */
export function addDashpots(sections: Sections, statement: Statement, steps: readonly Step[]): string[] {
  const { structure, groups, graph, findings, transforms } = sections.conversion
  const elements = sections.claim(statement, 'dashpot')
  if (steps.length === 0 || elements.length === 0) {
    statement.dismiss()
    return findings.note('Dashpots were left out, since no step is dynamic.') ?? []
  }
  const [{ typeName }] = elements
  if (elements.some((element) => element.typeName !== typeName)) throw statement.error('needs dashpots of one type.')
  const rows = statement.filled.slice(typeName === 'DASHPOTA' ? 0 : 1)
  if (rows.length === 0) throw statement.error('needs a line with the damping.')
  const damping = rows[0].real(0, 0)
  if (statement.flag('NONLINEAR') || rows.length > 1 || damping < 0)
    return findings.omit(statement.dismiss(), 'only dashpots of one constant, positive damping are converted.') ?? []
  if (damping === 0) return []

  const [line] = statement.filled
  const axisAt = (k: number): number => line.integer(k) - 1
  const isHeld = (node: number, axis: number): boolean =>
    steps.every(({ course }) => course?.settings.supports.get(supportKey(node, axis))?.values[0] === 0)
  const between = (ends: readonly number[], chord: Vec3): string => {
    for (const node of ends) structure.use(node, ...[0, 1, 2].filter((k) => chord[k] !== 0))
    structure.dampers.push(ends)
    const [where, to] = ends.map((node) => groups.ofNodes([node], ''))
    return graph.add('condition.damper', { where, to, damping })
  }
  const grounded: (readonly [node: number, axis: number])[] = []
  const ids = elements.flatMap((element) => {
    const ends = nodesOf(sections, statement, element)
    const chord = subtract(structure.pointOf(ends[ends.length - 1]), structure.pointOf(ends[0]))
    if (typeName === 'DASHPOTA')
      return length3(chord) > 0
        ? between(ends, chord)
        : (findings.omit(statement, 'an axial dashpot of no length has no direction.') ?? [])
    const motions = ends.map((node, k) => [node, axisAt(k)] as const)
    if (motions.some(([node, axis]) => axis < 0 || axis > 2 || transforms.at(node).params.axes))
      return findings.omit(statement, 'only dashpots along the global axes are converted.') ?? []
    const moving = motions.filter((motion) => !isHeld(...motion))
    if (moving.length < 2) {
      grounded.push(...moving)
      return []
    }
    const isAlong = axisAt(0) === axisAt(1) && chord.every((x, k) => (x !== 0) === (k === axisAt(0)))
    if (isAlong) return between(ends, chord)
    return findings.omit(statement, 'a dashpot between two moving nodes must act along the line between them.') ?? []
  })
  // A selection has each node once, so a second dashpot on the same motion goes into another.
  const counts = new Map<number, number>()
  const layerOf = ([node, axis]: readonly [number, number]): string => {
    const count = counts.get(supportKey(node, axis)) ?? 0
    counts.set(supportKey(node, axis), count + 1)
    return `${axis} ${count}`
  }
  for (const [node, axis] of grounded) structure.use(node, axis)
  for (const same of groupsBy(grounded, layerOf)) {
    const where = groups.ofNodes(
      same.map(([node]) => node),
      'dashpots',
    )
    ids.push(graph.add('condition.dashpot', { where, damping: times(unitAxis(same[0][1]), damping) }))
  }
  return ids
}
