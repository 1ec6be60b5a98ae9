import { describe, expect, it } from 'vitest'
import { withChosenFiles } from '../../src/editor/model/chosen-files'
import { abridgeFiles, embedFile } from '../../src/graph/embedded-file'
import { cellCount, nodeCount } from '../../src/mesh/mesh'
import { read } from './files'
import { groupPoints, measureOf, pointsOf, surfaceAreaOf } from './measure'

/** A plate of 3 × 2 unit squares, whose nodes run along x from 1 to 12. */
const NODES = Array.from({ length: 12 }, (_, k) => `${k + 1}, ${k % 4}., ${Math.floor(k / 4)}., 0.\n`).join('')
const ELEMENTS = [1, 2, 3, 5, 6, 7].map((n, k) => `${k + 1}, ${n}, ${n + 1}, ${n + 5}, ${n + 4}\n`).join('')
const PLATE = `*Node\n${NODES}*Element, type=S4R\n${ELEMENTS}`
const inAssembly = (part, assembly) =>
  `*Part, name=P\n${part}*End Part\n*Assembly, name=A\n*Instance, name=P-1, part=P\n*End Instance\n${assembly}*End Assembly\n`
const LINE = '*Element, type=B31\n1,1,2\n'

const inp = (text, others = {}) => read('a.inp', text, others)
const ownCount = (text, name) => inp(text).mesh.nodeSets.get(name).length
const near = (...points) => expect.arrayContaining(points.map((point) => point.map((x) => expect.closeTo(x, 9))))

describe('keywords', () => {
  it.each([
    ['*NSET, NSET=L, GEN\n1, 9, 4\n', 3],
    ['*N SET,N SET=L,\ngen\n1, 9, 4\n', 3],
    ['*nse, ns = L\n1,5,9,\n', 3],
    ['*ELSET,ELSET=END\n3,6\n*NSET,NSET=L\n1\n*NSET,NSET=L,ELSET=END\n', 7],
    ['*NSET,NSET=L\n1\n*NODE PRINT, NSET=L\nU\n*NODE FILE\nU\n*EL FILE\nS\n*ELASTIC\n1,0\n', 1],
  ])('reads %j', (cards, count) => {
    expect(ownCount(PLATE + cards, 'L')).toBe(count)
    expect(inp(PLATE + cards).said).not.toContain('warning')
  })

  it.each([
    ['*NSET, NSET=L, GENARATE\n1, 9, 4\n', /Unknown options.*GENARATE/],
    ['*NSET, NSET=L\n1, 99\n', /not defined.*: 99/],
    ['*Node\n12, 3, 2.5\n', /defined twice.*: 12/],
    ['*IMPERF\n6,0,0,0.1\n', /\*IMPERFECTION/],
    ['*Shell Section, elset=E, offset=SPOS\n1\n', /OFFSET/],
    ['*Node\n21,0,0,1\n22,0,0,2\n*Element, type=T3D2\n11,22,21\n', /lacks these elements: 11/],
    ['*Node\n21,0,0,1\n22,1,0,1\n23,0,1,1\n*Element, type=R3D3\n9,21,22,23\n', /Rigid.*left out: 9/],
    ['*Element, type=Spring1\n9, 4\n', /left out.*SPRING1/],
    ['*MPC\nBEAM, 1, 2\n', /lie apart.*line 22/],
    ['*MPC\nSLIDER, 2, 1, 3\n', /MPC.*SLIDER/],
    ['*Include, input=steel.inp\n', /"steel.inp", which was not supplied/],
  ])('warns of %j', (cards, text) => {
    const { mesh, said } = inp(PLATE + cards)
    expect(said).toMatch(new RegExp(`warning: .*${text.source}`))
    expect(cellCount(mesh)).toBe(6)
  })

  it.each([
    ['a beam along an edge', '*Element, type=B31\n11,5,6\n', 0],
    ['a truss with a section', '*Element, type=T3D2, elset=T\n11,5,6\n*Solid Section, elset=T\n', 0],
    ['a truss that leaves the shell', '*Node\n21,0,0,1\n*Element, type=T3D2\n11,1,21\n', 2],
    ['a beam that stands apart', '*Node\n21,0,0,1\n22,0,0,2\n*Element, type=B31\n11,22,21\n', 3],
  ])('keeps %s as a cell', (_, cards, addedNodes) => {
    const { mesh, said } = inp(PLATE + cards)
    expect(said).not.toContain('warning')
    expect([...mesh.cellLabels]).toEqual([1, 2, 3, 4, 5, 6, 11])
    expect(nodeCount(mesh)).toBe(7 * 5 + addedNodes)
  })

  it('makes no cell of the lines with which a mesher marks an edge', () => {
    const { mesh, said } = inp(`${PLATE}*Element, type=T3D2, elset=Line1\n11,1,2\n`)
    expect(said).not.toContain('warning')
    expect(cellCount(mesh)).toBe(6)
  })
})

describe('elements', () => {
  it('may go on without a comma, and have numbers to spare', () => {
    expect(measureOf(inp(`*Node\n${NODES}*Element, type=S4\n1,1,2\n6,5\n2,2,3,7,6,0,0\n`).mesh)).toBeCloseTo(2)
    expect(inp(`*Node\n${NODES}*Element, type=S4\n1,1,2,6,5,7\n`).said).toMatch(/warning: .*first 4: 1/)
    expect(() => inp(`*Node\n${NODES}*Element, type=S4\n1,1,2,6\n2,2,3,7,6\n`)).toThrow('element 1 does not have the 4')
  })

  it('of 27 nodes have their centre before their faces', () => {
    const places =
      '000 200 220 020 002 202 222 022 100 210 120 010 102 212 122 012 001 201 221 021 111 110 112 101 211 121 011'
    const nodes = places.split(' ').map((place, k) => `${k + 1},${[...place]}\n`)
    const { mesh } = inp(`*Node\n${nodes.join('')}*Element, type=C3D27\n1,${nodes.map((_, k) => k + 1)}\n`)
    const grid = Array.from({ length: 27 }, (_, k) => [k % 3, Math.floor(k / 3) % 3, Math.floor(k / 9)])
    expect(pointsOf(mesh, mesh.cellNodes)).toEqual(grid)
  })
})

describe('an assembly', () => {
  it("keeps a part's set apart from its own of the same name", () => {
    const text = inAssembly(`${PLATE}*Nset, nset=Set-1, generate\n1,12,1\n`, '*Nset, nset=Set-1, instance=P-1\n8,\n')
    expect([ownCount(text, 'Set-1'), ownCount(text, 'P-1.Set-1')]).toEqual([1, 12])
  })

  it('may have elements on the nodes of an instance', () => {
    expect(cellCount(inp(inAssembly(PLATE, '*Element, type=Spring1\n1, P-1.4\n')).mesh)).toBe(6)
    expect(cellCount(inp(inAssembly(PLATE, '*Element, type=S3\n1, P-1.4, P-1.8, 1\n*Node\n1,4\n')).mesh)).toBe(7)
  })

  it('joins tied nodes that coincide, and warns of those that are not tied', () => {
    const second = '*Instance, name=Q, part=P\n3,0,0\n*End Instance\n'
    const sets = '*Nset, nset=left\n1,5,9\n*Nset, nset=right\n4,8,12\n'
    const [cracked, tied] = ['', '*MPC\nTIE, P-1.right, Q.left\n'].map((ties) =>
      inp(inAssembly(PLATE + sets, second + ties)),
    )
    expect(cracked.said).toMatch(/warning: .*crack at \(3, 0, 0\)/)
    expect(tied.said).not.toContain('warning')
    expect([nodeCount(cracked.mesh), nodeCount(tied.mesh)]).toEqual([2 * 7 * 5, 13 * 5])
    expect(groupPoints(tied.mesh, 'P-1.right')).toHaveLength(5)
  })
})

describe('tied surfaces', () => {
  const part = `${PLATE}*Surface, name=right\n3, E2\n6, E2\n*Nset, nset=left\n1,5,9\n`
  const tied = (shift, options = '') =>
    inp(
      inAssembly(
        part,
        `*Instance, name=Q, part=P\n3,${shift},0\n*End Instance\n*Surface, type=NODE, name=left\nQ.left, 1.\n*Tie, name=T, adjust=yes${options}\nP-1.right, left\n`,
      ),
    )

  it('are joined where their nodes coincide', () => {
    expect(nodeCount(tied(0).mesh)).toBe(13 * 5)
    expect(tied(0).said).not.toContain('warning')
  })

  it('get a warning if their nodes lie apart, or if they make a hinge', () => {
    expect(tied(0.5).said).toMatch(/warning: Ties between nodes that lie apart/)
    expect(tied(0, ', no rotation').said).toMatch(/warning: Ties that are no plain joint/)
  })
})

describe('coordinates', () => {
  it.each([
    ['*Node\n1\n2, 1.\n', [0, 0, 0], [1, 0, 0]],
    ['*System\n0,0,5\n*Node\n1,1\n*System\n*Node\n2,1\n', [1, 0, 5], [1, 0, 0]],
    ['*System\n1,0,0, 1,2,7\n*Node\n1,1\n2,0,1,1\n', [1, 1, 0], [0, 0, 1]],
    ['*System\n0,0,0, 0,0,2\n3,0,1\n*Node\n1,1,2\n2,0,0,1\n', [2, 0, 1], [0, 1, 0]],
    ['*Node, system=C\n1,2,90,3\n*Node, system=S\n2,2,180,30\n', [0, 2, 3], [-Math.sqrt(3), 0, 1]],
  ])('of %j', (cards, ...points) => expect(pointsOf(inp(cards + LINE).mesh)).toEqual(near(...points)))

  it('are generated along arcs, between them, and with their elements', () => {
    const arcs =
      '*Node\n1,1\n4,0,1\n21,1,0,3\n24,0,1,3\n*Ngen, line=C, nset=a\n1,4\n*Ngen, line=C, nset=b\n21,24,1,,0,0,3\n'
    const { mesh } = inp(`${arcs}*Nfill, bias=0.5\na,b,2,10\n*Element, type=S4\n1,1,2,12,11\n*Elgen\n1,3,1,1,2,10,3\n`)
    expect(pointsOf(mesh)).toEqual(near([Math.sqrt(3) / 2, 0.5, 1]))
    expect(surfaceAreaOf(mesh)).toBeCloseTo(3 * 3 * 2 * Math.sin(Math.PI / 12), 9)
  })
})

describe('included files', () => {
  const main = '*Node\n*Include, input=C:\\job\\Nodes.txt\n*INC, INP="rest.inp"\n'
  const others = { 'nodes.txt': NODES, 'rest.inp': '*Element, type=S4, input=e.txt\n', 'e.txt': ELEMENTS }

  it('are read in their places', () => expect(inp(main, others).mesh).toEqual(inp(PLATE).mesh))

  it('are asked for by name, and named in their faults', () => {
    expect(() => inp('*Include, input=all.msh\n*Nset, nset=L\n1\n')).toThrow('includes "all.msh"')
    expect(() => inp(main, { ...others, 'e.txt': '1,1,2,3,99\n' })).toThrow('line 1 of e.txt: node 99')
    expect(() => inp(main, { ...others, 'rest.inp': main })).toThrow('"rest.inp" includes itself')
  })

  it('may be chosen together or in turn', () => {
    const [a, nodes, rest, e] = Object.entries({ 'a.inp': main, ...others }).map(([name, text]) =>
      embedFile(name, Buffer.from(text)),
    )
    const whole = { ...a, included: [nodes, rest, e] }
    const inTurn = (...files) => files.reduce((present, file) => withChosenFiles(present, [file]), undefined)
    expect(withChosenFiles(undefined, [e, nodes, a, rest])).toEqual(whole)
    expect(inTurn(a, rest, e, nodes)).toEqual(whole)
    expect(inTurn(e, rest, a, nodes)).toEqual(whole)
    expect(withChosenFiles(whole, [{ ...e, name: 'other.inp' }]).included).toBeUndefined()
    expect(() => withChosenFiles(undefined, [nodes, e])).toThrow('None of these')
    const changed = withChosenFiles(whole, [embedFile('e.txt', Buffer.from('1,1,2,6,5\n'))])
    expect(JSON.stringify(changed, abridgeFiles)).not.toBe(JSON.stringify(whole, abridgeFiles))
  })
})
