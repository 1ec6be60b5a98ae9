import { sectionsOfVersion2 } from './gmsh-2'
import { sectionsOfVersion4 } from './gmsh-4'
import { GmshContent } from './gmsh-content'
import { BinaryRecords, TextRecords } from './gmsh-records'
import { MeshFile } from './mesh-file'
import { excerpt, wordsOf, type Source } from './source'

/** Reads MSH 2.2 and 4.1, as in "Gmsh file formats" in the Gmsh manual. */
export function readGmsh(source: Source): MeshFile {
  let opening = source.line('$MeshFormat')
  while (opening === '$Comments' || !opening.startsWith('$')) {
    if (opening === '$Comments') skipSection(source, 'Comments')
    opening = source.line('$MeshFormat')
  }
  if (opening === '$NOD') throw source.error('MSH version 1 cannot be read. Export it as version 4.1 or 2.2.')
  if (opening !== '$MeshFormat') throw source.error(`expected "$MeshFormat", but found ${excerpt(opening)}.`)
  const [version, encoding, width] = wordsOf(source.line('its version'))
  if (!/^(2(\.[0-2])?|4\.1)$/.test(version)) {
    throw source.error(`MSH version ${excerpt(version)} cannot be read. Export it as version 4.1 or 2.2.`)
  }
  if (!/^[01] [48]$/.test(`${encoding} ${width}`)) throw source.error('expected a format such as "4.1 0 8".')
  const [modern, binary] = [version === '4.1', encoding === '1']
  const records = binary ? new BinaryRecords(source, modern ? Number(width) : 4) : new TextRecords(source)
  source.expect('$EndMeshFormat')

  const file = new MeshFile(`Gmsh ${version}${binary ? ', binary' : ''}`, source)
  const content = new GmshContent(source, records, file)
  const sections = modern ? sectionsOfVersion4(content) : sectionsOfVersion2(content)
  sections.set('PhysicalNames', () => readNames(content))
  const seen = new Set<string>()
  for (const line of source.lines()) {
    const name = /^\$(\w+)$/.exec(line)?.[1]
    // Gmsh passes over text between sections.
    if (!name && /^[^$\d]/.test(line)) continue
    if (!name) throw source.error(`expected a section such as $Nodes, but found ${excerpt(line)}.`)
    // Version 4 may give its nodes and elements in several sections.
    if (seen.has(name) && !(modern && /^(Nodes|Elements)$/.test(name)))
      throw source.error(`there is a second $${name}. Save one mesh in a file.`)
    const read = sections.get(name)
    if (read) {
      read()
      source.expect(`$End${name}`)
      seen.add(name)
    } else {
      skipSection(source, name)
      file.skipped.add(line)
    }
  }
  if (!seen.has('Elements')) throw source.truncated('$Elements')
  content.nameGroups()
  return file
}

function skipSection(source: Source, name: string): void {
  const end = `$End${name}`
  for (const line of source.lines()) if (line === end) return
  throw source.truncated(excerpt(end))
}

function readNames({ source, names, file }: GmshContent): void {
  for (let left = source.integer(source.line('the count of names'), 'the count of names'); left > 0; left--) {
    const line = source.line('a physical name')
    const [, dimension, tag, name] = /^([0-3])\s+(\d+)\s+"(.*)"$/.exec(line) ?? []
    if (!tag) throw source.error(`expected a dimension, a tag and a quoted name, but found ${excerpt(line)}.`)
    file.checkLimit('groups', names.set([dimension, Number(tag)].join(), name).size)
  }
}
