/*
 * npm run validate:meshes -- DIR
 *
 * DIR holds mesh files from other programs, and a README.md with a table whose columns include File, Nodes, Elements
 * and Groups. Each file must read with those counts. Each surface is then clamped at one end and loaded by its weight.
 */
import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { builtinNodes } from '../../nodes'
import { embedFile } from '../../src/graph/embedded-file'
import { importMesh } from '../../src/mesh/import/import-mesh'
import { readMeshFile } from '../../src/mesh/import/read-mesh-file'
import { boundsOf, cellOf, sizeOf } from '../../src/mesh/mesh'
import { shapeOf } from '../../src/mesh/shapes'
import { runGraph } from '../../src/runtime/run-graph'
import { graphOf } from '../support/analysis'

const OUR_NAMES = { S3R: 'tri3', S4: 'quad4', points: 'point' }

function rowsOf(readme) {
  const lines = readme.split('\n').filter((line) => line.startsWith('|'))
  const [head, , ...rows] = lines.map((line) => line.split('|').map((cell) => cell.replaceAll('`', '').trim()))
  return rows.map((row) => Object.fromEntries(head.map((column, k) => [column, row[k]])))
}

/** From "a, b (9 each); c 50; line tags 9 (3); element sets d" to the names, each with its count if it has one. */
function groupsOf(text) {
  return (text === 'none' ? [] : text.split(';')).flatMap((clause) => {
    const each = /\((\d+) each\)/.exec(clause)?.[1]
    const items = clause.replace(/^.*\b(tags?|sets) |\(\d+ each\)/g, '').split(',')
    return items.map((item) => item.match(/[^\s()]+/g)).map(([name, count = each]) => [name, count])
  })
}

function differences(row, bytes, note) {
  const { file } = readMeshFile(row.File, bytes)
  const nodes = /(\d+) welded/.exec(row.Nodes)?.[1] ?? parseInt(row.Nodes)
  const elements = row.Elements.split(', ').map((item) => item.replace(/\w+$/, (type) => OUR_NAMES[type] ?? type))
  const total = elements.reduce((sum, item) => sum + parseInt(item), 0)
  const groups = groupsOf(row.Groups)
  const phrases = [`: ${nodes} nodes`, /\(\d+ used\)/.exec(row.Nodes)?.[0] ?? '', ` ${total} elements`, ...elements]
  const wrongGroups = groups.filter(([name, count]) => {
    const group = file.groups.get(name)
    return !group || (count !== undefined && group.nodes.size + group.elements.size !== Number(count))
  })
  return [
    ...phrases.filter((phrase) => !note.includes(phrase)),
    ...wrongGroups.map(([name]) => `group ${name}`),
    ...(groups.length === file.groups.size ? [] : [`${groups.length} groups`]),
  ]
}

async function sagOf(element, file, mesh) {
  const [low, high] = boundsOf(mesh)
  const graph = graphOf({
    mesh: ['mesh.import', { file }],
    material: ['material.elastic', { young: 1e6 * sizeOf(mesh), poisson: 0.3, density: 1 }],
    shell: [element, { thickness: sizeOf(mesh) / 100 }],
    clamp: [
      'condition.support',
      { where: `x <= ${0.8 * low[0] + 0.2 * high[0]}`, fix: ['ux', 'uy', 'uz', 'rx', 'ry', 'rz'] },
    ],
    weight: ['load.gravity', { acceleration: [0, 0, -1] }],
    model: ['model.assemble'],
    w: ['probe.point', { name: 'w', at: high, quantity: 'uz', scale: 1 / sizeOf(mesh) }],
    analysis: ['analysis.linear'],
  })
  const { runs, messages, outcome } = await runGraph(graph, builtinNodes)
  if (outcome !== 'complete') throw new Error(`${element}: ${messages.find(({ level }) => level === 'error')?.text}`)
  return `${element}: deflection ${runs[0].path.probes.w.at(-1).toExponential(3)} of the size`
}

async function validate(folder, row) {
  const bytes = readFileSync(join(folder, row.File))
  const notes = []
  const mesh = importMesh(row.File, bytes, (_, text) => notes.push(text))
  for (const note of notes) console.log(`  ${note}`)
  const missed = differences(row, bytes, notes.join(' '))
  if (missed.length > 0) throw new Error(`expected ${missed.join('; ')}`)
  if (shapeOf(cellOf(mesh, 0)).dimension !== 2) return
  for (const element of ['element.dkt', 'element.shell']) {
    console.log(`  ${await sagOf(element, embedFile(row.File, bytes), mesh)}`)
  }
}

if (process.argv.length !== 3) {
  console.error('Give the folder: npm run validate:meshes -- DIR')
  process.exit(2)
}
const folder = resolve(process.env.INIT_CWD ?? '', process.argv[2])
const rows = rowsOf(readFileSync(join(folder, 'README.md'), 'utf8'))
let passed = 0
for (const row of rows) {
  console.log(row.File)
  await validate(folder, row).then(
    () => passed++,
    (error) => console.log(`  FAILED: ${error.message}`),
  )
}
console.log(`${passed} of ${rows.length} files pass.`)
process.exitCode = passed > 0 && passed === rows.length ? 0 : 1
