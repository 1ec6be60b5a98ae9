import type { PlacedElement } from '../../mesh/import/abaqus-scope'
import { length3, normalize, subtract, times, unitAxis } from '../../mesh/vec3'
import { familyOf } from './element-kinds'
import { along, type Equations, type Term } from './equations'
import { groupsBy } from './graph-builder'
import type { Sections } from './sections'
import type { Statement } from './statement'

export function nodesOf({ conversion }: Sections, statement: Statement, element: PlacedElement): number[] {
  const [nodes, count] = [conversion.structure.nodesOf(element), /^(SPRING|DASHPOT)[2A]/.test(element.typeName) ? 2 : 1]
  if (nodes.length === count) return nodes
  throw statement.error(
    `has element ${element.label} with ${nodes.length} nodes, and ${element.typeName} takes ${count}.`,
  )
}

/** *SPRING. A spring along a fixed direction is an equation with a stiffness. */
export function addSprings(sections: Sections, statement: Statement, equations: Equations, turnsFar: boolean): void {
  const { structure, findings, transforms } = sections.conversion
  const elements = sections.claim(statement, 'spring', 'axial spring')
  if (elements.length === 0) return
  const isAxial = familyOf(elements[0]) === 'axial spring'
  if (elements.some(({ typeName }) => typeName !== elements[0].typeName))
    throw statement.error('needs springs of one type.')
  const rows = statement.filled.slice(isAxial ? 0 : 1)
  if (rows.length === 0) throw statement.error('needs a line with the stiffness.')
  if (isAxial && statement.flag('NONLINEAR') && addBars(sections, statement, elements)) return
  if (statement.flag('NONLINEAR') || rows.length > 1 || rows[0].real(0, 0) < 0)
    return findings.omit(statement.dismiss(), 'only springs of one constant, positive stiffness are converted.')
  const stiffness = rows[0].real(0, 0)
  if (stiffness === 0) return
  const orientation = sections.orientation(statement, statement.option('ORIENTATION'))

  if (!isAxial) {
    const [line] = statement.filled
    const termsAt = (given: number, k: number): Term[] => {
      const dof = line.integer(k)
      if (dof < 1 || dof > 6) throw line.error('needs degrees of freedom from 1 to 6.')
      const [[node, component], point] = [structure.motionOf(given, dof), structure.pointOf(given)]
      const axis = orientation?.axes[component % 3] ?? unitAxis(component % 3)
      const isLocal = !orientation && sections.conversion.deck.dialect === 'Abaqus'
      const vector = (isLocal ? transforms.at(given) : orientation?.system)?.toGlobal(axis, point) ?? axis
      return along(node, times(vector, k === 0 ? 1 : -1), component >= 3)
    }
    for (const element of elements)
      equations.add(statement, nodesOf(sections, statement, element).flatMap(termsAt), stiffness)
    return
  }

  const lines = new Map<string, PlacedElement>()
  for (const element of elements) {
    const [start, end] = nodesOf(sections, statement, element)
    const [chord, key] = [subtract(structure.pointOf(end), structure.pointOf(start)), [start, end].sort().join()]
    if (length3(chord) === 0) findings.omit(statement, 'an axial spring of no length has no direction.')
    else if (!structure.cellOn([start, end]) && !lines.has(key)) lines.set(key, element)
    else {
      // The mesh has a line there already.
      equations.add(
        statement,
        [...along(end, normalize(chord)), ...along(start, times(normalize(chord), -1))],
        stiffness,
      )
      if (turnsFar) findings.omit(statement, 'a spring beside another element on the same nodes keeps its direction.')
    }
  }
  const properties = { hasMass: false, expands: false }
  sections.addPart(statement, {
    type: 'element.spring',
    params: { stiffness },
    elements: [...lines.values()],
    properties,
  })
}

/** A slope below this share of the next one is that of a slack cable. */
const SLACK = 1e-5

/** A table of three points is a bar with a prestress if they lie on a line, and a cable if it starts flat at no force. */
function addBars(sections: Sections, statement: Statement, elements: readonly PlacedElement[]): boolean {
  const { structure, graph } = sections.conversion
  const points = statement.filled.map((row) => [row.real(0, 0), row.real(1, 0)])
  if (points.length !== 3) return false
  const [low, slope] = [0, 1].map((k) => (points[k + 1][0] - points[k][0]) / (points[k + 1][1] - points[k][1]))
  const cable = Math.abs(low) < SLACK * slope && Math.abs(points[1][0]) < SLACK * points[2][0]
  const lengthOf = (element: PlacedElement): number => {
    const [start, end] = nodesOf(sections, statement, element).map((node) => structure.pointOf(node))
    return Number(length3(subtract(end, start)).toPrecision(9))
  }
  // Beyond its table a spring keeps its force, so the table must span far more than a bar ever stretches.
  const reach = Math.min(cable ? Infinity : -points[0][1], points[2][1])
  const fits = (element: PlacedElement): boolean => lengthOf(element) > 0 && reach > lengthOf(element) / 2
  if (!(slope > 0 && Number.isFinite(slope) && (cable || Math.abs(low / slope - 1) < 1e-8) && elements.every(fits)))
    return false
  for (const same of groupsBy(elements, lengthOf)) {
    sections.addPart(statement, {
      type: 'element.truss',
      params: { area: slope * lengthOf(same[0]), cable, prestress: (cable ? 0 : points[1][0]) - slope * points[1][1] },
      material: graph.share(
        'material.elastic',
        { young: 1, density: 0, expansion: 0 },
        { label: 'Of tabulated springs' },
      ),
      elements: same,
      properties: { hasMass: false, expands: false },
    })
  }
  return true
}

/** *MASS. Gives the ids of the nodes. */
export function addMasses(sections: Sections, statements: readonly Statement[]): string[] {
  const { structure, groups, graph } = sections.conversion
  const sums = new Map<number, number>()
  for (const statement of statements) {
    statement.ignore('ALPHA', 'COMPOSITE')
    for (const element of sections.claim(statement, 'mass')) {
      const [[node], mass] = [nodesOf(sections, statement, element), statement.row(0).real(0, 0)]
      if (mass < 0) throw statement.error('needs a mass that is not negative.')
      structure.masses.set(element, mass)
      structure.use(node)
      sums.set(node, (sums.get(node) ?? 0) + mass)
    }
  }
  return groupsBy(
    [...sums].filter(([, mass]) => mass > 0),
    ([, mass]) => mass,
  ).map((same) =>
    graph.add('condition.mass', {
      where: groups.ofNodes(
        same.map(([node]) => node),
        'masses',
      ),
      mass: same[0][1],
    }),
  )
}
