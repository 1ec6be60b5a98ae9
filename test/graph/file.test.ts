import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { checkFileSize } from '../../src/graph/file-size'
import { readGraph } from '../../src/graph/read-graph'
import { writeGraph } from '../../src/graph/write-graph'
import { runGraph } from '../../src/runtime/run-graph'
import { graphOf, toys } from './toys'

const { nodes } = toys()
const sound = graphOf({ a: ['term', { remark: 'x', size: '2*pi' }], p: ['path'] }, 'a.term p.term')

describe('reading', () => {
  it('takes a byte-order mark and CRLF', () => {
    const text = JSON.stringify(sound, null, 2)
    expect(readGraph(`\uFEFF${text.replaceAll('\n', '\r\n')}`)).toEqual(readGraph(text))
  })

  const crowd = Array.from({ length: 2001 }, (_, i) => ({ id: `n${i}`, type: 'toy.term' }))
  it.each([
    ['nothing', ' ', null, /empty/],
    ['broken JSON', '{\n"format": 1\n"version": 1}', null, /not valid JSON at line 3/],
    ['UTF-16', '\uFFFD\uFFFD{\0"\0', null, /not UTF-8/],
    ['other JSON', 'null', null, /not an Equipath graph/],
    ['a result', { format: 'equipath-result' }, null, /a result, not a graph/],
    ['a newer version', { ...sound, version: 3, nodes: 'elsewhere' }, null, /version 3/],
    ['too many nodes', { ...sound, nodes: crowd }, null, /limit is 2,000/],
    ['a wire without a socket', graphOf({}, 'a p.term'), null, /connections\[0\]\.from.*node\.socket/],
    ['a bad position', { ...sound, nodes: [{ id: 'a', type: 'toy.term', position: [1] }] }, 'a', /position/],
    ['an id used twice', { ...sound, nodes: [...sound.nodes, sound.nodes[0]] }, 'a', /Two nodes have the id "a"/],
  ])('refuses %s', async (_, source, node, text) => {
    const { outcome, messages } = await runGraph(source, nodes)
    expect(outcome).toBe('invalid')
    expect(messages).toEqual([{ node, level: 'error', text: expect.stringMatching(text) }])
  })

  it('refuses a file by its size', () => {
    expect(() => checkFileSize(256 * 2 ** 20)).not.toThrow()
    expect(() => checkFileSize(256 * 2 ** 20 + 1)).toThrow(/limit is 256 MB/)
  })
})

describe('writing', () => {
  it('gives every parameter in the declared order, and a line to each node', () => {
    expect(writeGraph(sound, nodes).split('\n')).toContain(
      '    { "id": "a", "type": "toy.term", "params": { "size": "2*pi", "at": [0, 0, 0], "remark": "x" } },',
    )
  })

  it('keeps an unknown node, whatever it holds, with its wires', () => {
    fc.assert(
      fc.property(fc.jsonValue(), fc.string({ unit: 'binary' }), (payload, label) => {
        const stranger = { id: 'x.y', type: 'plugin.thing', label, params: { payload }, colour: 'red' }
        const text = JSON.stringify({ ...graphOf({}, 'x.y.out z.in'), nodes: [stranger], author: label })
        expect(JSON.parse(writeGraph(readGraph(text), nodes))).toEqual(JSON.parse(text))
      }),
      { seed: 1 },
    )
  })

  it('changes nothing the second time', () => {
    const text = writeGraph(sound, nodes)
    expect(writeGraph(readGraph(text), nodes)).toBe(text)
  })
})
