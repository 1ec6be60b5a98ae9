import type { PlacedElement } from '../../mesh/import/abaqus-scope'
import { orientationOf, type Orientation } from './axes'
import type { Conversion } from './conversion'
import { familyOf, type Family } from './element-kinds'
import type { Params } from './graph-builder'
import type { Materials } from './materials'
import type { Row, Statement } from './statement'
import type { CellProperties } from './structure'

/** Some elements of a section, which share one element node. */
export interface PartPlan {
  readonly type: string
  readonly params: Params
  /** The id of a material node. */
  readonly material?: string
  readonly elements: readonly PlacedElement[]
  readonly properties: CellProperties
}

/** Gives out the elements to the sections, and makes the element nodes. */
export class Sections {
  /** The ids of the element nodes. */
  readonly parts: string[] = []
  private readonly claimed = new Set<PlacedElement>()

  constructor(
    readonly conversion: Conversion,
    readonly materials: Materials,
    private readonly mesh: string,
  ) {}

  /** The elements of a statement's ELSET that are of these families. */
  claim(statement: Statement, ...families: Family[]): PlacedElement[] {
    const all = statement.elementsNamed(statement.required('ELSET'))
    const elements = all.filter((element) => families.some((family) => family === familyOf(element)))
    const stranger = elements.length === 0 && all.find((element) => element.type && familyOf(element))
    if (stranger) throw statement.error(`does not suit element ${stranger.label}, of the type ${stranger.typeName}.`)
    for (const element of elements) {
      const { label } = element
      if (this.claimed.has(element)) throw statement.error(`is the second section of element ${label}. Give it one.`)
      this.claimed.add(element)
    }
    if (elements.length === 0) statement.dismiss()
    return elements
  }

  orientation(user: Row | Statement, name: string | undefined): Orientation | undefined {
    const { deck, findings } = this.conversion
    return name ? orientationOf(deck.named('ORIENTATION', name, user), findings) : undefined
  }

  addPart(statement: Statement, { type, params, material, elements, properties }: PartPlan): void {
    const { structure, findings, groups, graph } = this.conversion
    const cells = elements.filter((element) => structure.addCell(element, properties))
    if (cells.length < elements.length)
      findings.omit(statement, 'some of its elements lie on the same nodes as others, and are left out.')
    if (cells.length === 0) return
    const label = statement.required('ELSET')
    const inputs = { mesh: [this.mesh], material: material ? [material] : [] }
    this.parts.push(graph.add(type, { ...params, where: groups.ofPart(cells, label) }, { label, inputs }))
  }

  /** Reports the elements that are left over. Those of `rigid` bodies need no section. */
  close(rigid: ReadonlySet<PlacedElement>): void {
    const { deck, findings } = this.conversion
    const told = new Set<string>()
    for (const element of deck.elements) {
      const [{ typeName, place }, family] = [element, familyOf(element)]
      if (this.claimed.has(element) || family === 'coupler' || told.has(typeName)) continue
      if (family === 'rigid' && rigid.has(element)) continue
      told.add(typeName)
      // CalculiX leaves such elements out, and meshers write them to mark faces and edges.
      if (family && deck.statements.every(({ keyword, isRead }) => isRead || !/SECTION|MEMBRANE/.test(keyword)))
        findings.note(`Elements of the type ${typeName} that have no section were left out, as at ${place}.`)
      else
        findings.omit(
          { keyword: 'ELEMENT', place },
          `${family ? 'no converted section has these' : 'there is no counterpart of the type'} ${typeName}.`,
        )
    }
  }
}
