import type { GmshContent } from './gmsh-content'

/** The sections of MSH 2.2. Their counts are text even in a binary file. */
export function sectionsOfVersion2(content: GmshContent): Map<string, () => void> {
  const { source, records, file, nodes } = content
  const readCount = (what: string): number => source.integer(source.line(what), what)

  function readNodes(parametric: boolean): void {
    for (let left = readCount('the count of nodes'); left > 0; left--) {
      nodes.define(records.size('a node number'), file.addNode(records.point()), source.place)
      if (parametric) skipParameters()
      records.end()
    }
  }

  /** A node on a curve has one, and one on a surface two. */
  function skipParameters(): void {
    const [dimension] = records.list(2, () => records.integer('an entity'))
    records.list(dimension % 3, () => records.real('a parametric coordinate'))
  }

  function readElement(label: number, code: number, tagCount: number): void {
    const type = content.typeOf(code)
    // The first tag is the physical group, and 0 is none.
    const [physical] = records.list(tagCount, () => records.integer('a tag'))
    content.readElement(label, type, physical ? [physical] : [])
  }

  function readElements(): void {
    const count = readCount('the count of elements')
    while (file.elements.length < count) {
      if (source.binary) readBlock()
      else readElement(records.size('an element number'), records.size('a type'), records.size('a count of tags'))
    }
    if (file.elements.length > count) throw source.error(`there are more elements than the ${count} announced.`)
  }

  function readBlock(): void {
    const [code, count, tagCount] = records.list(3, () => records.size('the head of a block of elements'))
    for (let left = count; left > 0; left--) readElement(records.size('an element number'), code, tagCount)
  }

  return new Map([
    ['Nodes', () => readNodes(false)],
    ['ParametricNodes', () => readNodes(true)],
    ['Elements', readElements],
  ])
}
