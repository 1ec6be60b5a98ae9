import { isElement, type PlacedElement } from '../../mesh/import/abaqus-scope'
import { SEAMS } from '../../mesh/import/weld-vertices'
import type { Conversion } from './conversion'
import { familyOf } from './element-kinds'

const PER_LINE = 16

/**
 * The cells and groups as a flat input file, for `mesh.import`. Its element types give only shapes. Sides are written as
 * elements without a section, which mark a face or an edge and become no cells.
 */
export function meshText({ structure, groups, turned }: Conversion): string {
  const labelsOf = (nodes: readonly number[]): number[] => nodes.map((node) => structure.labelOf(node))
  const lines = ['*NODE']
  for (const node of structure.meshed) lines.push(`${structure.labelOf(node)},${structure.pointOf(node).join()}`)

  let [current, lastLabel] = ['', 0]
  const addElement = (type: string, label: number, nodes: readonly number[]): number => {
    if (type !== current) lines.push(`*ELEMENT,TYPE=${(current = type)}`)
    lines.push(`${label},${labelsOf(nodes).join()}`)
    lastLabel = Math.max(lastLabel, label)
    return label
  }
  for (const element of structure.cells.keys()) {
    const [own, middle] = [structure.nodesOf(element), structure.middles.get(element)]
    const nodes = middle !== undefined ? [own[0], middle, own[1]] : turned.has(element) ? turnedOver(own) : own
    addElement(typeOf(element, nodes.length), structure.elementLabel(element), nodes)
  }

  const addSet = (keyword: string, name: string, labels: readonly number[]): void => {
    if (labels.length > 0) lines.push(`*${keyword},${keyword}=${name}`)
    for (let k = 0; k < labels.length; k += PER_LINE) lines.push(labels.slice(k, k + PER_LINE).join())
    current = ''
  }
  for (const { name, members, sides = [] } of [...groups.kept, { name: SEAMS, members: structure.seams, sides: [] }]) {
    const marks = sides.map((side) => addElement(side.length === 2 ? 'T3D2' : `CPS${side.length}`, lastLabel + 1, side))
    const cells = [...members].filter(isElement).filter((element) => structure.cells.has(element))
    addSet('ELSET', name, [...marks, ...cells.map((element) => structure.elementLabel(element))])
    addSet(
      'NSET',
      name,
      labelsOf([...members].flatMap((node) => (!isElement(node) && structure.meshed.has(node) ? node : []))),
    )
  }
  return `${lines.join('\n')}\n`
}

function typeOf(element: PlacedElement, size: number): string {
  const dimension = element.type?.shape?.dimension ?? 1
  if (dimension === 1) return `B3${size - 1}`
  return `${dimension === 3 ? 'C3D' : familyOf(element) === 'shell' ? 'S' : 'CPS'}${size}`
}

function turnedOver(nodes: readonly number[]): number[] {
  const corners = nodes.length === 3 || nodes.length === 6 ? 3 : 4
  return [
    nodes[0],
    ...nodes.slice(1, corners).reverse(),
    ...nodes.slice(corners, 2 * corners).reverse(),
    ...nodes.slice(2 * corners),
  ]
}
