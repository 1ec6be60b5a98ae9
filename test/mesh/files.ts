import { importMesh } from '../../src/mesh/import/import-mesh'

/** The unit square in n × n × 2 triangles, with nodes counted from 1. */
export function square(n = 2) {
  const points = Array.from({ length: (n + 1) ** 2 }, (_, k) => [(k % (n + 1)) / n, Math.floor(k / (n + 1)) / n, 0])
  const faces = Array.from({ length: n * n }, (_, k) => 1 + k + Math.floor(k / n)).flatMap((a) => [
    [a, a + 1, a + n + 2],
    [a, a + n + 2, a + n + 1],
  ])
  return { points, faces }
}

const text = (...lines) => Buffer.from(`${lines.flat().join('\n')}\n`)
const rows = (items, separator = ' ') => items.map((item) => item.join(separator))
const numbered = (items) => items.map((item, k) => [k + 1, ...item])
const packed = (Type, ...values) =>
  Buffer.from(Type.from(values.flat(2), Type === BigUint64Array ? BigInt : Number).buffer)
const [ints, sizes, reals] = [Int32Array, BigUint64Array, Float64Array].map((Type) => packed.bind(null, Type))
const binary = (...pieces) => Buffer.concat(pieces.flat().map((piece) => Buffer.from(piece)))

/** Nodes are [tag, x, y, z], and elements [tag, type, physical tag, ...nodes]. */
export const gmsh2 = (nodes, elements) =>
  text(
    '$MeshFormat',
    '2.2 0 8',
    '$EndMeshFormat',
    '$Nodes',
    nodes.length,
    rows(nodes),
    '$EndNodes',
    '$Elements',
    elements.length,
    rows(elements.map(([tag, type, physical, ...rest]) => [tag, type, 2, physical, 1, ...rest])),
    '$EndElements',
  )

/** Each writes triangles in one format. */
// prettier-ignore
export const WRITERS = {
  'text-2.msh': ({ points, faces }) => gmsh2(numbered(points), numbered(faces.map((face) => [2, 1, ...face]))),
  'binary-2.msh': ({ points, faces }) => binary(
    '$MeshFormat\n2.2 1 8\n', ints(1), `\n$EndMeshFormat\n$Nodes\n${points.length}\n`,
    points.flatMap((point, k) => [ints(k + 1), reals(point)]), `\n$EndNodes\n$Elements\n${faces.length}\n`,
    ints(2, faces.length, 0, numbered(faces)), '\n$EndElements\n'),
  'text-4.msh': ({ points: { length: n }, points, faces: { length: m }, faces }) => text(
    '$MeshFormat', '4.1 0 8', '$EndMeshFormat', '$Entities', '0 0 1 0', '1 0 0 0 1 1 0 2 5 6 0', '$EndEntities',
    '$Nodes', `1 ${n} 1 ${n}`, `2 1 0 ${n}`, points.map((_, k) => k + 1), rows(points), '$EndNodes',
    '$Elements', `1 ${m} 1 ${m}`, `2 1 2 ${m}`, rows(numbered(faces)), '$EndElements'),
  'binary-4.msh': ({ points: { length: n }, points, faces: { length: m }, faces }) => binary(
    '$MeshFormat\n4.1 1 8\n', ints(1), '\n$EndMeshFormat\n$Nodes\n',
    sizes(1, n, 1, n), ints(2, 1, 0), sizes(n, points.map((_, k) => k + 1)), reals(points), '\n$EndNodes\n$Elements\n',
    sizes(1, m, 1, m), ints(2, 1, 2), sizes(m, numbered(faces)), '\n$EndElements\n'),
  'plate.inp': ({ points, faces }) => text(
    '*Node', rows(numbered(points), ', '), '*Element, type=S3', rows(numbered(faces), ', ')),
  'plate.obj': ({ points, faces }) => text(rows(points.map((p) => ['v', ...p])), rows(faces.map((f) => ['f', ...f]))),
  'text.stl': ({ points, faces }) => text('solid', faces.flatMap((face) => [
    'facet normal 0 0 1', 'outer loop', ...rows(face.map((k) => ['vertex', ...points[k - 1]])), 'endloop', 'endfacet',
  ]), 'endsolid'),
  'binary.stl': ({ points, faces }) => binary('solid'.padEnd(80), ints(faces.length),
    faces.flatMap((face) => [packed(Float32Array, 0, 0, 1, face.map((k) => points[k - 1])), '\0\0'])),
}

export function read(name, content, others = {}) {
  const included = Object.entries(others).map(([name, text]) => ({ name, bytes: Buffer.from(text) }))
  const messages = []
  const mesh = importMesh(name, Buffer.from(content), (level, text) => messages.push(`${level}: ${text}`), included)
  return { mesh, said: messages.join('\n') }
}
