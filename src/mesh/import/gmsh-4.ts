import type { GmshContent } from './gmsh-content'

/** The sections of MSH 4.1, where elements take their groups from the entity that they lie on. */
export function sectionsOfVersion4(content: GmshContent): Map<string, () => void> {
  const { source, records, file, nodes } = content
  /** By dimension and entity tag. */
  const physicalTags = new Map<string, number[]>()
  const readTags = (): number[] => records.list(records.size('a count of tags'), () => records.integer('a tag'))

  function readHead(): number[] {
    const head = records.list(4, () => records.size('a count'))
    records.end()
    return head
  }

  function readEntities(): void {
    if (file.elements.length > 0) throw source.error('$Entities must come before $Elements.')
    readHead().forEach((count, dimension) => {
      for (let left = count; left > 0; left--) {
        const key = [dimension, records.integer('an entity number')].join()
        records.list(dimension === 0 ? 3 : 6, () => records.real('a coordinate'))
        physicalTags.set(key, readTags())
        file.checkLimit('elements', physicalTags.size)
        if (dimension > 0) readTags()
        records.end()
      }
    })
  }

  function readBlocks(
    noun: string,
    read: (dimension: number, entity: number, kind: number, count: number) => void,
  ): void {
    const [blocks, announced] = readHead()
    let total = 0
    for (let left = blocks; left > 0; left--) {
      const [dimension, entity, kind] = records.list(3, () => records.integer(`the head of a block of ${noun}`))
      const count = records.size(`a count of ${noun}`)
      records.end()
      total += count
      if (total > announced) throw source.error(`there are more ${noun} than the ${announced} announced.`)
      read(dimension, entity, kind, count)
    }
    if (total < announced) throw source.error(`${announced} ${noun} were announced, but there are ${total}.`)
  }

  function readNodes(dimension: number, _: number, parametric: number, count: number): void {
    for (let k = 0; k < count; k++) {
      nodes.define(records.size('a node number'), nodes.size, source.place)
      file.checkLimit('nodes', nodes.size)
      records.end()
    }
    for (let k = 0; k < count; k++) {
      file.addNode(records.point())
      records.list(parametric ? dimension : 0, () => records.real('a parametric coordinate'))
      records.end()
    }
  }

  function readElements(dimension: number, entity: number, code: number, count: number): void {
    const type = content.typeOf(code)
    if (dimension !== (type.shape?.dimension ?? 0)) {
      throw source.error(`an entity of dimension ${dimension} cannot have ${type.name} elements.`)
    }
    const tags = physicalTags.get([dimension, entity].join())
    if (!tags && physicalTags.size > 0) throw source.error(`entity ${entity} is used here, but is not in $Entities.`)
    for (let left = count; left > 0; left--) content.readElement(records.size('an element number'), type, tags ?? [])
  }

  function refusePartitions(): never {
    throw source.error('the mesh is partitioned. Save it in one piece.')
  }

  return new Map([
    ['Entities', readEntities],
    ['PartitionedEntities', refusePartitions],
    ['Nodes', () => readBlocks('nodes', readNodes)],
    ['Elements', () => readBlocks('elements', readElements)],
  ])
}
