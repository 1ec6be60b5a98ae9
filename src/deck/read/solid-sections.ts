import { familyOf, solidParams } from './element-kinds'
import { groupsBy } from './graph-builder'
import { nodalThickness } from './nodal-thickness'
import type { Sections } from './sections'
import type { Statement } from './statement'

/** *SOLID SECTION, of solids or of trusses. `isSmall` makes a solid geometrically linear. */
export function addSolidSection(sections: Sections, statement: Statement, isSmall: boolean): void {
  const { conversion, materials } = sections
  const all = sections.claim(statement, 'solid', 'truss')
  const material = all.length > 0 && materials.named(statement.required('MATERIAL'), statement, all)
  if (!material) return void statement.dismiss()
  statement.ignore('CONTROLS')
  const name = statement.option('ORIENTATION')
  const orientation = material.type.endsWith('tropic') ? sections.orientation(statement, name) : undefined
  const [direction1, direction2] = orientation?.axes.map((axis) => orientation.system.formulasOf(axis)) ?? []
  // A deck gives true stresses against logarithmic plastic strains.
  const strain = isSmall ? 'small' : material.type === 'plastic' ? 'logarithmic' : undefined
  const properties = { hasMass: material.hasMass, expands: material.expands }

  for (const elements of groupsBy(all, ({ typeName }) => typeName)) {
    const [{ typeName }] = elements
    const size = (): number => statement.filled.at(0)?.positive(0, 1) ?? 1
    if (familyOf(elements[0]) === 'truss') {
      const area = size()
      const plan = { type: 'element.truss', params: { area }, material: material.id, elements }
      sections.addPart(statement, { ...plan, properties: { ...properties, area } })
      continue
    }
    // A plane solid has no offset to feel, and a volume has none.
    statement.ignore('OFFSET')
    const thickness = /^CP/.test(typeName)
      ? (nodalThickness(conversion, statement, elements)?.[0] ?? size())
      : undefined
    const params = {
      ...solidParams(typeName, conversion.deck.dialect === 'Abaqus'),
      thickness,
      strain,
      direction1,
      direction2,
    }
    if (/^(C3D8|C...?4)R/.test(typeName))
      conversion.findings.note(
        `${typeName} has incompatible modes here, in place of one Gauss point with hourglass control.`,
      )
    sections.addPart(statement, { type: 'element.solid', params, material: material.id, elements, properties })
  }
}
