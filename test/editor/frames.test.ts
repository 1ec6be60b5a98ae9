import { describe, expect, it } from 'vitest'
import { contains } from '../../src/editor/model/box'
import { addFrame, updateFrames, withContents } from '../../src/editor/model/frames'
import { extractPiece, itemSet, insertPiece, itemsOf, moveItems, removeItems } from '../../src/editor/model/items'
import { shapesOf } from '../../src/editor/model/node-shape'
import { tidy } from '../../src/editor/model/tidy'
import { catalogueOf } from '../../src/graph/catalogue'
import { readGraph } from '../../src/graph/read-graph'
import { writeGraph } from '../../src/graph/write-graph'
import { graphOf, toys } from '../graph/toys'

const catalogue = catalogueOf(toys().nodes)
const places = { a: [1000, 0], b: [500, 0], c: [0, 0], d: [0, 900] }
const wired = graphOf({ a: ['sum'], b: ['sum'], c: ['sum'], d: ['sum'] }, 'a.term c.terms', 'c.term d.terms')
const plain = { ...wired, nodes: wired.nodes.map((node) => ({ ...node, position: places[node.id] })) }

/** It is drawn around a, b and c. */
const frame = { id: 'frame', text: '', position: [-20, -40], size: [1300, 400] }
const chosen = addFrame(plain, frame, itemSet(['a', 'c']))
const unlisted = { ...plain, frames: [frame] }

const shapes = (graph) => shapesOf(graph, catalogue)
const contents = (graph, id = 'frame') => withContents(graph, shapes(graph), itemSet([], [id]))
const held = (graph, id?) => [...contents(graph, id).nodes].sort().join('')
const box = (graph, wanted) => itemsOf(graph, shapes(graph)).find(({ id }) => id === wanted)
const move = (graph, group, by) => updateFrames(graph, moveItems(graph, group, by), shapes(graph))

describe('a frame', () => {
  it('holds what was chosen, or what lies inside it if its file lists nothing', () => {
    expect([chosen, unlisted].map((graph) => held(readGraph(writeGraph(graph, []))))).toEqual(['ac', 'abc'])
  })

  it('takes a node that is dragged in, loses one that is dragged out, and picks up none on its way', () => {
    expect(held(move(chosen, itemSet(['d']), [0, -750]))).toBe('acd')
    expect(held(move(chosen, itemSet(['a']), [0, 700]))).toBe('c')
    expect(held(move(chosen, itemSet(['b']), [10, 0]))).toBe('ac')
    expect(held(move(chosen, contents(chosen), [0, 850]))).toBe('ac')
  })

  it('forgets a deleted node, and its copy holds the copies', () => {
    expect(removeItems(chosen, itemSet(['a'])).frames[0].holds.nodes).toEqual(['c'])
    const { graph } = insertPiece(chosen, extractPiece(chosen, contents(chosen)))
    expect([held(graph), held(graph, 'frame2')]).toEqual(['ac', 'a2c2'])
  })
})

describe('Tidy', () => {
  it.each([
    ['listed', chosen, 'ac'],
    ['unlisted', unlisted, 'abc'],
    ['nested', addFrame(chosen, { ...frame, id: 'inner' }, itemSet(['c'])), 'ac'],
  ])('lays out the inside of a %s frame, and draws it around just that', (_, graph, members) => {
    const tidied = tidy(graph, catalogue)
    expect(held(tidied)).toBe(members)
    expect([...'abcd'].filter((id) => contains(box(tidied, 'frame'), box(tidied, id))).join('')).toBe(members)
    expect(box(tidied, 'a').x).toBeLessThan(box(tidied, 'c').x)
    expect(box(tidied, 'c').x).toBeLessThan(box(tidied, 'd').x)
  })

  it('keeps a note by its node, however often it is used', () => {
    const tidied = tidy({ ...plain, notes: [{ id: 'note', text: '', position: [0, 780], size: [200, 90] }] }, catalogue)
    const [note, node] = [box(tidied, 'note'), box(tidied, 'd')]
    expect(note.x + note.width / 2).toBe(node.x + node.width / 2)
    expect(node.y - note.y - note.height).toBeGreaterThan(0)
    expect(node.y - note.y - note.height).toBeLessThan(20)
    expect(tidy(tidied, catalogue)).toEqual(tidied)
  })
})
