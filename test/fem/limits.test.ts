import { expect, it } from 'vitest'
import { withMirrorImage } from '../../src/mesh/merge'
import { rectangleMesh } from '../../src/mesh/generate/rectangle'
import { errorOf, graphOf } from '../support/analysis'

it('a shell that is too large is refused by its own node, before there is a model', async () => {
  const graph = graphOf({
    mesh: ['mesh.rectangle', { nx: 334, ny: 334 }],
    material: ['material.elastic'],
    shell: ['element.shell'],
  })
  // Six unknowns at each of 669² − 334² nodes.
  expect(await errorOf(graph)).toMatchObject({ node: 'shell', text: expect.stringContaining('2,016,030') })
})

it('a mirror that is too large is refused without a look at any node', () => {
  const mesh = { ...rectangleMesh({ width: 1, height: 1, nx: 360, ny: 360 }), points: undefined }
  expect(() => withMirrorImage(mesh, 0, 1, () => undefined)).toThrow('limit is 2,000,000')
})
