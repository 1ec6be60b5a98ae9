import { gunzipSync, gzipSync } from 'node:zlib'
import { expect, it } from 'vitest'
import { contentOf, embedFile } from '../../src/graph/embedded-file'
import { square, WRITERS } from './files'

const bytes = WRITERS['text.stl'](square(60))

it('embeds a file as standard gzip', () => {
  expect(gunzipSync(Buffer.from(embedFile('a', bytes).gzip, 'base64')).equals(bytes)).toBe(true)
  expect(bytes.equals(contentOf({ name: 'a', gzip: gzipSync(bytes).toString('base64') }))).toBe(true)
})

it.each([
  ['a wrong checksum', 8, 1, 'damaged'],
  ['more content than it declares', 4, 10, 'damaged'],
  ['a size over the limit', 4, 2 ** 28 + 1, 'The limit is 256 MB'],
])('refuses %s', (_, fromEnd, value, message) => {
  const packed = gzipSync(bytes, { level: 0 })
  packed.writeUInt32LE(value, packed.length - fromEnd)
  expect(() => contentOf({ name: 'a', gzip: packed.toString('base64') })).toThrow(message)
})
