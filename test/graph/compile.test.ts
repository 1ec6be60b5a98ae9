import { describe, expect, it } from 'vitest'
import { catalogueOf } from '../../src/graph/catalogue'
import { compileGraph, unchangedNodes } from '../../src/graph/compile'
import { refuseWire } from '../../src/graph/wiring'
import { graphOf, toys } from './toys'

const catalogue = catalogueOf(toys().nodes)
const compile = (...args) => compileGraph(graphOf(...args), catalogue)
const [term, sum, path, value] = [['term'], ['sum'], ['path'], ['value']]

describe('a fault stands on its node', () => {
  it.each([
    ['unknown type', [{ x: ['trem'] }], 'Did you mean "toy.term"?'],
    ['unknown parameter', [{ x: ['term', { sise: 2 }] }], 'Unknown parameter "sise". Did you mean "size"?'],
    ['parameter named like a method', [{ x: ['term', { toString: 2 }] }], 'Unknown parameter "toString"'],
    ['value out of bounds', [{ x: ['term', { size: -1 }] }], 'size must be greater than 0, not -1.'],
    ['missing wire', [{ x: path }], 'Nothing is wired to "term"'],
    ['wrong type', [{ v: value, x: path }, 'v.value x.term'], 'of type term, but "v" gives value'],
    ['unknown input', [{ a: term, x: sum }, 'a.term x.term'], 'Did you mean "terms"?'],
    ['unknown output', [{ a: term, x: sum }, 'a.out x.terms'], 'Wire from "a.term"'],
    ['wire from nowhere', [{ roof: term, x: path }, 'rof.term x.term'], 'Did you mean "roof"?'],
    ['wire to nowhere', [{ x: term }, 'x.term gone.term'], '"gone" that does not exist'],
    ['wire to a vector', [{ v: value, x: term }, 'v.value x.at'], 'takes no wire'],
    ['two wires for one', [{ a: term, b: term, x: path }, 'a.term x.term', 'b.term x.term'], 'takes one wire'],
    ['wire listed twice', [{ a: term, x: sum }, 'a.term x.terms', 'a.term x.terms'], 'twice'],
    ['wire to itself', [{ x: sum }, 'x.term x.terms'], 'loop: x → x'],
    [
      'loop',
      [{ p: path, x: sum, b: sum, c: sum }, 'x.term p.term', 'x.term b.terms', 'b.term c.terms', 'c.term x.terms'],
      'loop: x → b → c → x',
    ],
  ])('%s', (_, graph, text) => {
    expect(compile(...graph).messages).toEqual([{ node: 'x', level: 'error', text: expect.stringContaining(text) }])
  })
})

it('warns of a misspelt field, which would leave every parameter at its default', () => {
  const graph = { ...graphOf({}), nodes: [{ id: 'x', type: 'toy.term', parms: { size: 2 } }] }
  expect(compileGraph(graph, catalogue).messages).toEqual([
    { node: 'x', level: 'warning', text: expect.stringContaining('"params"') },
  ])
})

it('orders a chain of as many nodes as a file may hold', () => {
  const ids = Array.from({ length: 2000 }, (_, i) => `n${i}`)
  const wires = ids.slice(1).map((id, i) => `${id}.term ${ids[i]}.terms`)
  const { tasks } = compile(Object.fromEntries(ids.map((id) => [id, sum])), ...wires)
  expect(tasks.map(({ node }) => node.id)).toEqual(ids.toReversed())
})

it('knows that a change reaches only what is downstream', () => {
  const plan = (size) => compile({ a: ['term', { size }], b: term, s: sum }, 'a.term s.terms', 'b.term s.terms')
  expect([...unchangedNodes(plan(1), plan(2))]).toEqual(['b'])
})

describe('a proposed wire', () => {
  const graph = graphOf({ a: sum, b: sum, c: sum, v: value, t: term }, 'a.term b.terms', 'b.term c.terms')
  it.each([
    ['a.term', 'c.terms', undefined],
    ['v.value', 't.size', undefined],
    ['v.value', 'a.terms', expect.stringContaining('gives value')],
    ['a.term', 'b.terms', expect.stringContaining('already wired')],
    ['c.term', 'a.terms', expect.stringContaining('loop: a → b → c → a')],
  ])('from %s to %s', (from, to, reason) => {
    expect(refuseWire(graph, { from, to }, catalogue)).toEqual(reason)
  })
})
