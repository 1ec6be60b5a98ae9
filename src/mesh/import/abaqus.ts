import { rotateAbout } from '../transform'
import { add, distance, subtract, vec3, type Vec3 } from '../vec3'
import { assemble, type Instance } from './abaqus-assembly'
import { cardsOf, type Card } from './abaqus-cards'
import { AbaqusPart } from './abaqus-part'
import { MeshFile } from './mesh-file'
import { excerpt, type Source } from './source'

/** Keywords that make or move nodes and elements. To skip one would give a wrong mesh. */
const GENERATORS = /^(NGEN|NFILL|NCOPY|NMAP|ELGEN|ELCOPY|SYSTEM)$/
/** Keywords that tie nodes together or bring in another file. Without them the structure may be another. */
const TIES = /^(MPC|EQUATION|TIE|COUPLING|KINEMATIC COUPLING|RIGID BODY|CONTACT PAIR|INCLUDE)$/

/** Reads the nodes, elements, sets, parts and instances of an Abaqus or CalculiX input file. */
export function readAbaqus(source: Source): MeshFile {
  const file = new MeshFile('Abaqus', source)
  const model = new AbaqusPart(source, file)
  const parts = new Map<string, AbaqusPart>()
  const instances: Instance[] = []
  const ties = new Set<string>()
  const open: string[] = []
  let current = model

  function begin({ keyword, options, rows }: Card): void {
    if (current !== model) throw source.error(`*END ${open.at(-1)} is missing before *${keyword}.`)
    open.push(keyword)
    if (keyword === 'ASSEMBLY') return
    const [name = '', partName = ''] = [options.get('NAME'), options.get('PART')]
    current = new AbaqusPart(source, file)
    file.checkLimit('groups', parts.size + instances.length)
    if (keyword === 'PART') return void parts.set(name.toUpperCase(), current)
    const part = parts.get(partName.toUpperCase())
    if (!part)
      throw source.error(`the instance ${excerpt(name)} is of a part ${excerpt(partName)} that is not defined.`)
    instances.push({ name, parts: [part, current], move: readPlacement(source, rows) })
  }

  for (const card of cardsOf(source)) {
    const { keyword } = card
    refuseUnreadable(source, card)
    if (keyword === 'NODE') current.readNodes(card)
    else if (keyword === 'ELEMENT') current.readElements(card)
    else if (keyword === 'NSET') current.readSet('node', card)
    else if (keyword === 'ELSET') current.readSet('element', card)
    else if (/^(PART|INSTANCE|ASSEMBLY)$/.test(keyword)) begin(card)
    else if (/^END (PART|INSTANCE|ASSEMBLY)$/.test(keyword)) {
      if (keyword !== `END ${open.pop()}`) throw source.error(`*${keyword} has no beginning.`)
      current = model
    } else if (TIES.test(keyword)) ties.add(`*${keyword}`)
    else if (!keyword.startsWith('END ')) file.skipped.add(`*${keyword}`)
  }
  if (open.length > 0) throw source.truncated(`*END ${open.at(-1)}`)
  if (ties.size > 0) {
    file.warnings.push(
      `Skipped ${[...ties].join(', ')}: what the file ties or includes in that way is not in this mesh.`,
    )
  }
  file.warnIfCut()

  // A file of parts alone, with no assembly, means each as it stands.
  const unplaced = [...parts].map(([name, part]) => ({ name, parts: [part], move: (point: Vec3) => point }))
  assemble(file, instances.length > 0 ? instances : unplaced, model)
  return file
}

function refuseUnreadable(source: Source, { keyword, options, rows }: Card): void {
  const remedy = 'cannot be read. Export the mesh with every node and element written out, in x, y and z.'
  if (GENERATORS.test(keyword) && !rows[Symbol.iterator]().next().done) throw source.error(`*${keyword} ${remedy}`)
  if (keyword !== 'NODE' && keyword !== 'ELEMENT') return
  if (options.has('INPUT')) throw source.error(`*${keyword} with INPUT ${remedy}`)
  if ((options.get('SYSTEM') ?? 'R').toUpperCase() !== 'R') throw source.error(`*${keyword} with SYSTEM ${remedy}`)
}

/** A line with a translation, and then one with two points of an axis and an angle in degrees. */
function readPlacement(source: Source, rows: Card['rows']): (point: Vec3) => Vec3 {
  const lines: number[][] = []
  for (const row of rows) {
    const values = row.filter(Boolean).map((field) => source.real(field, 'a number'))
    if (values.length !== [3, 7][lines.length]) {
      throw source.error('an instance takes a line of 3 numbers to shift it, and then one of 7 to turn it.')
    }
    if (values.length === 7 && distance(vec3(values), vec3(values, 3)) === 0) {
      throw source.error('the two points of the axis coincide.')
    }
    lines.push(values)
  }
  const [shift = [0, 0, 0], turn = [0, 0, 0, 0, 0, 1, 0]] = lines
  const [from, to] = [vec3(turn), vec3(turn, 3)]
  return (point) => add(from, rotateAbout(subtract(to, from), turn[6], subtract(add(point, vec3(shift)), from)))
}
